using System.Globalization;
using System.Text;

namespace Akin.Spotting;

/// <summary>Splits text into the letters that are taught and searched, so that all ways of writing a word meet.</summary>
internal static class Spelling
{
    public const string Space = " ";

    // No line is longer, and a search's memory grows with the square of the length.
    private const int MostLetters = 200;

    // Ligatures and letters that transcribers take from the private code points of the Medieval Unicode Font Initiative,
    // and signs that Unicode's compatibility forms leave alone.
    private static readonly (string Written, string Plain)[] Variants =
    [
        ("\uEADA", "st"), ("\uEBA2", "si"), ("\uEBA3", "sl"), ("\uEBA6", "ss"), ("\uEBA7", "ssi"),
        ("\uEEC4", "ck"), ("\uEEC5", "ct"), ("\uEEDC", "tz"), ("\uF4F9", "ll"), ("\uF502", "ch"),
        ("\uE42C", "ä"), ("\uE644", "ö"), ("\uE72B", "ü"),
        ("\u0364", "\u0308"), ("ꝛ", "r"), ("’", "'"), ("⸗", "-"), ("¬", "-"), ("\u00AD", "-"),
    ];

    /// <summary>
    /// Each a character with its accents, or one <see cref="Space"/>. The long s is an s, and a ligature its letters.
    /// </summary>
    public static string[] Letters(string text)
    {
        string plain = Symbols.FromText(text).ToString().Replace('\uFFFE', '\uFFFD');
        foreach ((string written, string spelled) in Variants)
        {
            plain = plain.Replace(written, spelled, StringComparison.Ordinal);
        }

        string[] words = plain.Normalize(NormalizationForm.FormKC).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        string spaced = string.Join(Space, words);
        var letters = new List<string>();
        for (int at = 0; at < spaced.Length; at += letters[^1].Length)
        {
            letters.Add(StringInfo.GetNextTextElement(spaced, at));
        }

        return [.. letters];
    }

    /// <exception cref="ArgumentException">The text is empty or too long.</exception>
    public static string[] OfQuery(string text) => Letters(text) is var letters && letters.Length is > 0 and <= MostLetters
        ? letters
        : throw new ArgumentException($"A typed query has from 1 to {MostLetters} letters, and this one has {letters.Length}.");

    /// <summary>A warning that names the letters of a query that an index does not know, or none.</summary>
    public static string[] WarnOfUntaught(IEnumerable<string> letters) =>
        string.Join(", ", letters.Distinct().Select(letter => $"'{letter}'")) is [_, ..] named
            ? [$"Never taught: {named}. The search guesses there; teach a word with each to make it sure."]
            : [];

    public static bool IsPunctuation(string letter) => Rune.IsPunctuation(Rune.GetRuneAt(letter, 0));

    /// <summary>The letter without its accents.</summary>
    public static string Bare(string letter) => Rune.GetRuneAt(letter.Normalize(NormalizationForm.FormD), 0).ToString();
}
