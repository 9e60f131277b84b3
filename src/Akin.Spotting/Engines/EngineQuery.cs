using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>A query as an engine is given it.</summary>
internal abstract record EngineQuery
{
    private EngineQuery()
    {
    }

    /// <summary>A word or phrase as the user typed it, and whether it also stands for other cases of its letters.</summary>
    public sealed record Typed(string Text, bool AnyCase) : EngineQuery;

    /// <summary>The text within a box, or the word at a point, on one of the engine's own pages.</summary>
    public sealed record Place(Region Region) : EngineQuery;

    /// <summary>An image of one word: a user's crop, or an example cut from the page of another engine.</summary>
    public sealed record Crop(GreyImage Image) : EngineQuery;
}
