using System.Runtime.CompilerServices;

namespace Akin.Spotting.Neural;

/// <summary>One frame of an alignment.</summary>
/// <param name="Frame">Its number in the line.</param>
/// <param name="Label">The pattern's label that it shows or follows. 0 is a separator before or after the word.</param>
/// <param name="IsBlank">Whether it is a blank after that label.</param>
/// <param name="Probability">That the frame shows this.</param>
internal readonly record struct AlignedFrame(int Frame, int Label, bool IsBlank, double Probability);

/// <summary>The likeliest of the alignments that <see cref="CtcScanner"/> sums, by Viterbi's algorithm.</summary>
internal sealed record CtcAlignment(IReadOnlyList<AlignedFrame> Frames)
{
    // A word is sought in so many frames for each label, and some more. That is four times the usual.
    private const int MostFramesPerLabel = 8;
    private const int SpareFrames = 32;

    public WordSpan Span => new(Frames.First(IsLetter).Frame, Frames.Last(IsLetter).Frame + 1);

    /// <summary>Null if the word cannot end there.</summary>
    /// <param name="pattern">The word.</param>
    /// <param name="line">The frames.</param>
    /// <param name="end">As in <see cref="Candidate"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CtcAlignment? Of(LetterPattern pattern, LetterFrames line, int end)
    {
        // State 2i is label i, and state 2i + 1 the blank after it.
        int states = 2 * pattern.Symbols.Length;
        int first = Math.Max(0, end - SpareFrames - (MostFramesPerLabel * pattern.Length));
        ArraySegment<Hypothesis>[] frames = line.ByFrame();
        using var choices = new Scratch<(int Back, double Probability)>((end - first) * states);
        (double[] best, double[] labels) = (new double[states], new double[pattern.Symbols.Length]);
        best[1] = first == 0 ? 1 : 0;
        for (int frame = first; frame < end; frame++)
        {
            double blank = pattern.Probabilities(line.Symbols, frames[frame], labels);
            for (int state = states - 1; state >= 0; state--)
            {
                (int label, bool isBlank) = (state / 2, state % 2 == 1);
                double entering = isBlank ? blank : labels[label];
                double staying = entering + (isBlank && label > 0 && pattern.IsSeparator(label) ? labels[0] : 0);
                int farthest = state == 0 ? 0 : !isBlank && pattern.MayFollowDirectly(label) ? 2 : 1;
                (double total, int chosen) = (state == 0 ? staying : best[state] * staying, 0);
                for (int back = 1; back <= farthest; back++)
                {
                    double arriving = best[state - back] * entering;
                    (total, chosen) = arriving > total ? (arriving, back) : (total, chosen);
                }

                best[state] = total;
                choices.Span[((frame - first) * states) + state] = (chosen, chosen == 0 ? staying : entering);
            }
        }

        int at = best[^1] > best[^2] ? states - 1 : states - 2;
        if (best[at] == 0)
        {
            return null;
        }

        var path = new List<AlignedFrame>();
        for (int frame = end - 1; frame >= first && path is not [.., { Label: 0, IsBlank: false }]; frame--)
        {
            (int back, double probability) = choices.Span[((frame - first) * states) + at];
            path.Add(new AlignedFrame(frame, at / 2, at % 2 == 1, probability));
            at -= back;
        }

        path.Reverse();
        if (end < line.Count)
        {
            pattern.Probabilities(line.Symbols, frames[end], labels);
            path.Add(new AlignedFrame(end, 0, false, labels[0]));
        }

        return new CtcAlignment(path);
    }

    private static bool IsLetter(AlignedFrame frame) => frame is { Label: > 0, IsBlank: false };
}
