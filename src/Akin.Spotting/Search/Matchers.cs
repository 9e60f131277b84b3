namespace Akin.Spotting;

internal static class Matchers
{
    /// <summary>As users spell them.</summary>
    public static IReadOnlyDictionary<string, Matcher> ByName { get; } = new OrderedDictionary<string, Matcher>
    {
        ["auto"] = Matcher.Auto,
        ["merge-split"] = Matcher.MergeSplit,
        ["edit"] = Matcher.Edit,
        ["word-dtw"] = Matcher.WordDtw,
    };
}
