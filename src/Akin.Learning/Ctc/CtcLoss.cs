using System.Runtime.CompilerServices;

namespace Akin.Learning;

/// <summary>
/// Connectionist temporal classification (Graves and others): the probability of some labels is the sum over all ways to
/// spell them along the frames, where a label may be repeated and blanks may stand anywhere. Class 0 is the blank.
/// </summary>
/// <remarks>
/// Sums are kept as logarithms. Scaling each frame would be faster, but on a line in a script that is still to be learned the
/// states of one frame differ by more than a double's range.
/// </remarks>
internal static class CtcLoss
{
    // In nats. A term so much smaller than another changes nothing that a float holds.
    private const double Negligible = 20;

    /// <summary>
    /// Returns minus the logarithm of the labels' probability, and overwrites the probabilities with its gradient by their
    /// logits. If the frames are too few to spell the labels, these are infinity and 0.
    /// </summary>
    /// <param name="probabilities">For one or more frames, none of them 0.</param>
    /// <param name="classes">How many each frame has.</param>
    /// <param name="labels">The classes to spell.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Differentiate(Span<float> probabilities, int classes, ReadOnlySpan<int> labels)
    {
        // The even states are the blanks around the labels.
        (int frames, int states) = (probabilities.Length / classes, (2 * labels.Length) + 1);
        if (labels.Length > frames)
        {
            return Impossible(probabilities);
        }

        int[] emitted = new int[states];
        for (int i = 0; i < labels.Length; i++)
        {
            emitted[(2 * i) + 1] = labels[i];
        }

        using var logs = new Scratch<double>(frames * states);
        for (int frame = 0, cell = 0; frame < frames; frame++)
        {
            ReadOnlySpan<float> row = probabilities.Slice(frame * classes, classes);
            for (int state = 0; state < states; state++, cell++)
            {
                logs.Span[cell] = state > 0 && state % 2 == 0 ? logs.Span[cell - 2] : MathF.Log(row[emitted[state]]);
            }
        }

        // The backward algorithm is the forward one with the frames and the states both reversed.
        using var forward = new Scratch<double>(frames * states);
        using var backward = new Scratch<double>(frames * states);
        double total = Forward(logs.Span, emitted, forward.Span);
        if (double.IsNegativeInfinity(total))
        {
            return Impossible(probabilities);
        }

        logs.Span.Reverse();
        Forward(logs.Span, [.. emitted.Reverse()], backward.Span);
        for (int cell = 0, mirrored = (frames * states) - 1; mirrored >= 0; cell++, mirrored--)
        {
            double share = forward.Span[cell] + backward.Span[mirrored] - logs.Span[mirrored] - total;
            if (share > -Negligible)
            {
                probabilities[(cell / states * classes) + emitted[cell % states]] -= (float)Math.Exp(share);
            }
        }

        return -total;
    }

    private static double Impossible(Span<float> gradients)
    {
        gradients.Clear();
        return double.PositiveInfinity;
    }

    /// <summary>Fills the table of all paths up to each frame and state, and returns the sum of those that spell all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Forward(ReadOnlySpan<double> logs, int[] emitted, Span<double> table)
    {
        Span<double> before = [0, .. Enumerable.Repeat(double.NegativeInfinity, emitted.Length - 1)];
        for (int first = 0; first < table.Length; before = table.Slice(first, emitted.Length), first += emitted.Length)
        {
            for (int state = 0; state < emitted.Length; state++)
            {
                double arriving = state > 0 ? Add(before[state], before[state - 1]) : before[state];
                bool maySkip = state > 1 && emitted[state] != emitted[state - 2];
                table[first + state] = logs[first + state] + (maySkip ? Add(arriving, before[state - 2]) : arriving);
            }
        }

        return emitted.Length > 1 ? Add(before[^1], before[^2]) : before[^1];
    }

    /// <summary>The logarithm of a sum, from those of its terms.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Add(double a, double b)
    {
        (double larger, double apart) = (Math.Max(a, b), Math.Abs(a - b));
        return apart < Negligible ? larger + MathF.Log(1 + MathF.Exp((float)-apart)) : larger;
    }
}
