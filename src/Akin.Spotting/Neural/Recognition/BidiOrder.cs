using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>
/// The core of Unicode's bidirectional algorithm. A line has the direction of most of its letters, since a transcript need
/// not say, and there are no embeddings.
/// </summary>
internal static class BidiOrder
{
    // Even levels run from left to right. This one does so within text that runs from right to left.
    private const int NestedLevel = 2;

    private enum Direction
    {
        Neutral,
        Digit,
        LeftToRight,
        RightToLeft,
    }

    /// <summary>Letters in reading order as they stand on the page from left to right, or the other way round.</summary>
    public static string[] Of(string[] letters)
    {
        Direction[] directions = Array.ConvertAll(letters, letter => DirectionOf(Rune.GetRuneAt(letter, 0)));
        if (Array.IndexOf(directions, Direction.RightToLeft) < 0)
        {
            return letters;
        }

        (string Letter, int Level)[] placed = [.. letters.Zip(Levels(letters, directions))];
        for (int level = NestedLevel; level > 0; level--)
        {
            for (int start = 0, end; start < placed.Length; start = end + 1)
            {
                end = Array.FindIndex(placed, start, each => each.Level < level) is >= 0 and int lower ? lower : placed.Length;
                Array.Reverse(placed, start, end - start);
            }
        }

        return Array.ConvertAll(placed, each => each.Letter);
    }

    private static IEnumerable<int> Levels(string[] letters, Direction[] directions)
    {
        int Count(Direction direction) => directions.AsSpan().Count(direction);
        bool isRightToLeft = Count(Direction.RightToLeft) > Count(Direction.LeftToRight);
        Direction line = isRightToLeft ? Direction.RightToLeft : Direction.LeftToRight;
        Direction StrongBefore(int at) => directions.Take(at).LastOrDefault(each => each >= Direction.LeftToRight, line);

        // A number goes with the letters before it.
        Direction Resolved(int at) => at < 0 ? line : directions[at] == Direction.Digit ? StrongBefore(at) : directions[at];
        int Level(Direction direction) => direction == Direction.RightToLeft ? 1 : isRightToLeft ? NestedLevel : 0;
        int LevelAt(int at)
        {
            int before = Array.FindLastIndex(directions, at, each => each != Direction.Neutral);
            int after = Array.FindIndex(directions, at, each => each != Direction.Neutral);
            bool isInNumber = before >= 0 && after >= 0 && after - before <= 2 && letters[at] != Spelling.Space
                && (directions[before], directions[after]) == (Direction.Digit, Direction.Digit);
            return isInNumber && Resolved(before) == Direction.RightToLeft
                ? NestedLevel
                : Level(Resolved(before) == Resolved(after) ? Resolved(before) : line);
        }

        return Enumerable.Range(0, letters.Length).Select(LevelAt);
    }

    private static Direction DirectionOf(Rune first) => first switch
    {
        _ when Rune.IsDigit(first) => Direction.Digit,
        _ when !Rune.IsLetter(first) => Direction.Neutral,
        _ => IsRightToLeft(first) ? Direction.RightToLeft : Direction.LeftToRight,
    };

    // The blocks that Unicode sets aside for right-to-left scripts, but for presentation forms, which Spelling replaces.
    private static bool IsRightToLeft(Rune letter) =>
        letter.Value is (>= 0x0590 and <= 0x08FF) or (>= 0x10800 and <= 0x10FFF) or (>= 0x1E800 and <= 0x1EFFF);
}
