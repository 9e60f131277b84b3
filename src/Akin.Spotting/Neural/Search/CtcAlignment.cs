using System.Runtime.CompilerServices;

namespace Akin.Spotting.Neural;

/// <summary>One frame of an alignment.</summary>
/// <param name="Frame">Its number in the line.</param>
/// <param name="Label">The pattern's label that it shows or follows. 0 is the separator before the word.</param>
/// <param name="IsBlank">Whether it is a blank after that label.</param>
/// <param name="Odds">Of what it shows here, against its likeliest symbol.</param>
internal readonly record struct AlignedFrame(int Frame, int Label, bool IsBlank, double Odds);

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
        (int states, int first) = (2 * pattern.Symbols.Length, Math.Max(0, end - SpareFrames - (MostFramesPerLabel * pattern.Length)));
        ArraySegment<Hypothesis>[] frames = line.ByFrame();
        using var steps = new Scratch<byte>((end - first) * states);
        double[] best = new double[states];
        best[1] = first == 0 ? 1 : 0;
        for (int frame = first; frame < end; frame++)
        {
            double blank = BlankOdds(frames[frame]);
            for (int state = states - 1; state >= 0; state--)
            {
                int label = state / 2;
                double emitted = state % 2 == 0 ? LabelOdds(pattern, label, line, frames[frame]) : blank;
                double further = state % 2 == 1 && label > 0 && pattern.IsSeparator(label) ? LabelOdds(pattern, 0, line, frames[frame]) : 0;
                (double odds, byte step) = (state == 0 ? emitted : best[state] * (emitted + further), 0);
                for (byte back = 1; back <= (state % 2 == 0 && state > 0 && pattern.MayFollowDirectly(label) ? 2 : Math.Min(1, state)); back++)
                {
                    (odds, step) = best[state - back] * emitted > odds ? (best[state - back] * emitted, back) : (odds, step);
                }

                (best[state], steps.Span[((frame - first) * states) + state]) = (odds, step);
            }
        }

        var path = new List<AlignedFrame>();
        int at = best[^1] > best[^2] ? states - 1 : states - 2;
        if (best[at] == 0)
        {
            return null;
        }

        for (int frame = end - 1; frame >= first && path is not [.., { Label: 0, IsBlank: false }]; frame--)
        {
            (int label, bool isBlank, int step) = (at / 2, at % 2 == 1, steps.Span[((frame - first) * states) + at]);
            bool showsLabel = !isBlank || (step == 0 && label > 0 && pattern.IsSeparator(label));
            double odds = (isBlank ? BlankOdds(frames[frame]) : 0) + (showsLabel ? LabelOdds(pattern, label, line, frames[frame]) : 0);
            path.Add(new AlignedFrame(frame, label, isBlank, odds));
            at -= step;
        }

        path.Reverse();
        if (end < line.Count)
        {
            path.Add(new AlignedFrame(end, 0, false, LabelOdds(pattern, 0, line, frames[end])));
        }

        return new CtcAlignment(path);
    }

    private static bool IsLetter(AlignedFrame frame) => frame is { Label: > 0, IsBlank: false };

    private static double BlankOdds(ReadOnlySpan<Hypothesis> frame)
    {
        double odds = LetterPattern.UnlistedBlank;
        foreach (Hypothesis each in frame)
        {
            odds += each.Symbol == 0 ? LetterPattern.Odds(each) : 0;
        }

        return odds;
    }

    private static double LabelOdds(LetterPattern pattern, int label, LetterFrames line, ReadOnlySpan<Hypothesis> frame)
    {
        double odds = pattern.Floor(label);
        foreach (Hypothesis each in frame)
        {
            odds += pattern.Weight(label, line.Symbols[each.Symbol]) * LetterPattern.Odds(each);
        }

        return odds;
    }
}
