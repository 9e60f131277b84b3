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

    private enum Direction
    {
        Neutral,
        Digit,
        LeftToRight,
        RightToLeft,
    }

    public static Rune[] Of(string text) => Of(Spelling.Letters(text));

    /// <param name="letters">As <see cref="Spelling"/> gives them.</param>
    public static Rune[] Of(string[] letters) =>
    [
        .. InPageOrder(letters).SelectMany(letter => letter.Normalize(NormalizationForm.FormD).EnumerateRunes())
            .Where(symbol => Rune.GetUnicodeCategory(symbol) is not (UnicodeCategory.Format or UnicodeCategory.Control)),
    ];

    /// <summary>Back from symbols to text, in reading order.</summary>
    public static string Text(IEnumerable<Rune> symbols) => string.Concat(InPageOrder(Spelling.Letters(string.Concat(symbols))));

    public static bool IsMark(Rune symbol) => Rune.GetUnicodeCategory(symbol)
        is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark or UnicodeCategory.EnclosingMark;

    /// <summary>Whether a symbol stands between words: a space, punctuation or another sign.</summary>
    public static bool IsSeparator(Rune symbol) => Rune.IsWhiteSpace(symbol) || Rune.IsPunctuation(symbol) || Rune.IsSymbol(symbol);

    /// <summary>
    /// The core of Unicode's bidirectional algorithm. A line has the direction of most of its letters, since a transcript need
    /// not say, and there are no embeddings.
    /// </summary>
    private static string[] InPageOrder(string[] letters)
    {
        Direction[] directions = Array.ConvertAll(letters, letter => DirectionOf(Rune.GetRuneAt(letter, 0)));
        int Count(Direction direction) => directions.AsSpan().Count(direction);
        Direction line = Count(Direction.RightToLeft) > Count(Direction.LeftToRight) ? Direction.RightToLeft : Direction.LeftToRight;
        Direction StrongBefore(int at) => directions.Take(at).LastOrDefault(each => each >= Direction.LeftToRight, line);

        // A number goes with the letters before it.
        Direction Resolved(int at) => at < 0 ? line : directions[at] == Direction.Digit ? StrongBefore(at) : directions[at];
        int Level(Direction direction) => direction == Direction.RightToLeft ? 1 : line == Direction.RightToLeft ? 2 : 0;
        int LevelAt(int at)
        {
            int before = Array.FindLastIndex(directions, at, each => each != Direction.Neutral);
            int after = Array.FindIndex(directions, at, each => each != Direction.Neutral);
            bool isInNumber = before >= 0 && after >= 0 && after - before <= 2 && letters[at] != Spelling.Space
                && (directions[before], directions[after]) == (Direction.Digit, Direction.Digit);
            return isInNumber && Resolved(before) == Direction.RightToLeft
                ? 2
                : Level(Resolved(before) == Resolved(after) ? Resolved(before) : line);
        }

        if (Count(Direction.RightToLeft) == 0)
        {
            return letters;
        }

        (string Letter, int Level)[] placed = [.. letters.Select((letter, at) => (letter, LevelAt(at)))];
        for (int level = 2; level > 0; level--)
        {
            for (int start = 0, end; start < placed.Length; start = end + 1)
            {
                end = Array.FindIndex(placed, start, each => each.Level < level) is >= 0 and int lower ? lower : placed.Length;
                Array.Reverse(placed, start, end - start);
            }
        }

        return Array.ConvertAll(placed, each => each.Letter);
    }

    private static Direction DirectionOf(Rune first) => first switch
    {
        _ when Rune.IsDigit(first) => Direction.Digit,
        _ when !Rune.IsLetter(first) => Direction.Neutral,

        // The blocks that Unicode sets aside for right-to-left scripts, but for presentation forms, which Spelling replaces.
        { Value: (>= 0x0590 and <= 0x08FF) or (>= 0x10800 and <= 0x10FFF) or (>= 0x1E800 and <= 0x1EFFF) } => Direction.RightToLeft,
        _ => Direction.LeftToRight,
    };
}
