using System.Numerics.Tensors;

namespace Akin.Spotting.Neural;

/// <summary>A place where a word may end.</summary>
/// <param name="Page">The page's position.</param>
/// <param name="Line">The line's number.</param>
/// <param name="End">The frame of the separator after the word, or the number of frames at the line's end.</param>
/// <param name="Probability">That the word stands there.</param>
internal readonly record struct Candidate(int Page, int Line, int End, double Probability);

/// <summary>Finds the likeliest places of a pattern on some pages, from the letter probabilities alone.</summary>
internal static class LetterSearch
{
    /// <summary>Ends within so many frames of each other are those of one word, and their probabilities add up.</summary>
    public const int SameEnd = 2;

    // Pages that share one scanner and its tables.
    private const int PagesAtOnce = 24;

    /// <summary>Best first.</summary>
    public static List<Candidate> Find(
        NeuralPages pages, IEnumerable<int> positions, LetterPattern pattern, int count, BatchOptions batch)
    {
        IEnumerable<Candidate> Scan(int[] some)
        {
            (var scanner, var worstFirst, double least) = (new CtcScanner(pattern), new PriorityQueue<Candidate, double>(), 0.0);
            foreach (int page in some)
            {
                foreach ((int line, LineFrames frames) in pages[page].Lines.Index())
                {
                    ReadOnlySpan<double> ends = scanner.Scan(frames.Letters);
                    double worthALook = least / ((2 * SameEnd) + 1);
                    for (int end = 0; end < ends.Length; end++)
                    {
                        if (ends[end] > worthALook && IsPeak(ends, end))
                        {
                            double probability = SumAround(ends, end);
                            worstFirst.Enqueue(new Candidate(page, line, end, probability), probability);
                            if (worstFirst.Count > count)
                            {
                                least = worstFirst.Dequeue().Probability;
                            }
                        }
                    }
                }
            }

            return worstFirst.UnorderedItems.Select(item => item.Element);
        }

        return
        [
            .. Batch.Map(positions.Chunk(PagesAtOnce), Scan, batch).SelectMany(found => found)
                .OrderBy(each => (-each.Probability, each.Page, each.Line, each.End)).Take(count),
        ];
    }

    public static double SumAround(ReadOnlySpan<double> ends, int end) =>
        TensorPrimitives.Sum(ends[Math.Max(0, end - SameEnd)..Math.Min(ends.Length, end + SameEnd + 1)]);

    /// <summary>Of equal neighbours the first is the peak.</summary>
    public static bool IsPeak(ReadOnlySpan<double> ends, int end)
    {
        for (int other = Math.Max(0, end - SameEnd); other < Math.Min(ends.Length, end + SameEnd + 1); other++)
        {
            if (ends[other] > ends[end] || (ends[other] == ends[end] && other < end))
            {
                return false;
            }
        }

        return true;
    }
}
