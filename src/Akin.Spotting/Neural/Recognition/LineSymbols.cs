using System.Globalization;
using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>
/// Text as the encoder emits it: decomposed, so that an accent is learned once, and from left to right as on the page, so that
/// no line image depends on its script.
/// </summary>
internal static class LineSymbols
{
    /// <summary>Stands in a list of symbols for the blank of CTC.</summary>
    public static readonly Rune Blank = new(0);

    public static readonly Rune Space = new(' ');

    public static Rune[] Of(string text) => Of(Spelling.Letters(text));

    /// <param name="letters">As <see cref="Spelling"/> gives them.</param>
    public static Rune[] Of(string[] letters) =>
    [
        .. BidiOrder.Of(letters)
            .SelectMany(letter => letter.Normalize(NormalizationForm.FormD).EnumerateRunes())
            .Where(symbol => Rune.GetUnicodeCategory(symbol) is not (UnicodeCategory.Format or UnicodeCategory.Control)),
    ];

    /// <summary>Back from symbols to text, in reading order.</summary>
    public static string Text(IEnumerable<Rune> symbols) => string.Concat(BidiOrder.Of(Spelling.Letters(string.Concat(symbols))));

    public static bool IsMark(Rune symbol) => Rune.GetUnicodeCategory(symbol)
        is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark;

    /// <summary>Whether a symbol stands between words: a space, punctuation or another sign.</summary>
    public static bool IsSeparator(Rune symbol) =>
        Rune.IsWhiteSpace(symbol) || Rune.IsPunctuation(symbol) || Rune.IsSymbol(symbol);
}
