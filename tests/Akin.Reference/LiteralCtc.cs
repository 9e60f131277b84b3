namespace Akin.Reference;

/// <summary>CTC by listing every path. Class 0 is the blank.</summary>
public static class LiteralCtc
{
    /// <summary>The sum over all paths through the frames that spell the labels once repeats and blanks are removed.</summary>
    public static double Probability(double[][] frames, int[] labels) => Sequences(frames.Length, frames[0].Length)
        .Where(path => Collapse(path).SequenceEqual(labels))
        .Sum(path => path.Select((symbol, frame) => frames[frame][symbol]).Aggregate(1.0, (a, b) => a * b));

    /// <summary>
    /// The probability of each way to spell a word in the frames just before a given one: from a separator or the start of the
    /// line, up to a separator in that frame or the end of the line.
    /// </summary>
    /// <param name="frames">How many the line has.</param>
    /// <param name="end">The frame after the word and its last blanks.</param>
    /// <param name="word">Its labels, in which a space stands for any separators.</param>
    /// <param name="probability">Of a frame showing a label, or with a null character the blank.</param>
    public static IEnumerable<double> Spellings(int frames, int end, string word, Func<int, char, double> probability)
    {
        // What the frames from this one on may show, when so many labels are spelled and the frame before showed this.
        IEnumerable<double> From(int frame, int spelled, char before)
        {
            if (frame == end)
            {
                return spelled < word.Length ? [] : [end == frames ? 1 : probability(end, ' ')];
            }

            bool isInGap = spelled > 0 && word[spelled - 1] == ' ' && before == '\0';
            IEnumerable<double> Showing(char label, int now, double extra = 0) =>
                From(frame + 1, now, label).Select(rest => rest * (probability(frame, label) + extra));
            IEnumerable<double> ways = Showing('\0', spelled, isInGap ? probability(frame, ' ') : 0);
            ways = spelled > 0 && before != '\0' ? ways.Concat(Showing(before, spelled)) : ways;
            return spelled < word.Length && word[spelled] != before ? ways.Concat(Showing(word[spelled], spelled + 1)) : ways;
        }

        return Enumerable.Range(0, end)
            .SelectMany(first => From(first + 1, 0, ' ').Select(rest => rest * probability(first, ' ')))
            .Concat(From(0, 0, '\0'));
    }

    private static IEnumerable<int[]> Sequences(int length, int classes) => length == 0
        ? [[]]
        : Sequences(length - 1, classes)
            .SelectMany(start => Enumerable.Range(0, classes).Select(last => start.Append(last).ToArray()));

    private static IEnumerable<int> Collapse(int[] path) =>
        path.Where((symbol, frame) => symbol != 0 && (frame == 0 || symbol != path[frame - 1]));
}
