using System.Runtime.CompilerServices;

namespace Akin.Spotting.Neural;

/// <summary>
/// For each frame of a line, how unlikely it is that a word begins or ends there: the nats that a separator or the line's end
/// would cost beside it, with only blanks between.
/// </summary>
internal sealed class EdgeCosts
{
    private readonly float[] _blanks;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EdgeCosts(LetterFrames line)
    {
        (_blanks, Before, After) = (new float[line.Count], new float[line.Count], new float[line.Count]);
        float[] separators = new float[line.Count];
        Array.Fill(_blanks, LetterFrames.GreatestCost);
        Array.Fill(separators, LetterFrames.GreatestCost);
        int frame = -1;
        foreach (Hypothesis each in line.Hypotheses)
        {
            frame += each.Cost == 0 ? 1 : 0;
            if (each.Symbol == 0 || LineSymbols.IsSeparator(line.Symbols[each.Symbol]))
            {
                ref float least = ref (each.Symbol == 0 ? _blanks : separators)[frame];
                least = Math.Min(least, each.Cost / Hypothesis.CostsPerNat);
            }
        }

        for (int next = 1, last = line.Count - 1; next < line.Count; next++, last--)
        {
            Before[next] = Math.Min(separators[next - 1], Before[next - 1] + _blanks[next - 1]);
            After[last - 1] = Math.Min(separators[last], After[last] + _blanks[last]);
        }
    }

    public float[] Before { get; }

    public float[] After { get; }

    /// <summary>The first frame from this one on whose likeliest symbol is not the blank, or the number of frames.</summary>
    public int NextSymbol(int frame) =>
        _blanks.AsSpan(frame).IndexOfAnyExcept(0f) is >= 0 and int next ? frame + next : _blanks.Length;
}
