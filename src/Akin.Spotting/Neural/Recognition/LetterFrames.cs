using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Text;
using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>A symbol that a frame may show.</summary>
/// <param name="Symbol">Its place in a list of symbols, where 0 is the blank.</param>
/// <param name="Cost">How much less likely it is than the frame's likeliest, in 16ths of a nat. Only that one has 0.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct Hypothesis(ushort Symbol, byte Cost)
{
    public const float CostsPerNat = 16;
}

/// <summary>A symbol of a line's best path, and the frames that emit it.</summary>
internal readonly record struct Emission(Rune Symbol, int From, int To);

/// <summary>The letter probabilities of a line: for each frame its few likely symbols, the likeliest first.</summary>
/// <param name="Symbols">What the hypotheses refer to.</param>
/// <param name="Hypotheses">Frame after frame.</param>
/// <param name="Count">How many frames there are.</param>
internal sealed record LetterFrames(Rune[] Symbols, Hypothesis[] Hypotheses, int Count)
{
    /// <summary>In nats. Less likely symbols are left out, to keep an index small.</summary>
    public const float GreatestCost = 7;

    private const int MostHypotheses = 8;

    public static LetterFrames Of(FeatureMap probabilities, Rune[] alphabet)
    {
        var hypotheses = new List<Hypothesis>();
        for (int frame = 0; frame < probabilities.Width; frame++)
        {
            Span<float> row = probabilities[frame];
            (int best, int first) = (TensorPrimitives.IndexOfMax<float>(row), hypotheses.Count);
            float least = row[best] * MathF.Exp(-GreatestCost);
            for (int symbol = 0; symbol < row.Length; symbol++)
            {
                if (symbol == best || row[symbol] > least)
                {
                    float cost = symbol == best ? 0 : Math.Max(1, Hypothesis.CostsPerNat * MathF.Log(row[best] / row[symbol]));
                    hypotheses.Add(new Hypothesis((ushort)symbol, (byte)MathF.Round(cost)));
                }
            }

            CollectionsMarshal.AsSpan(hypotheses)[first..].Sort((a, b) => (a.Cost, a.Symbol).CompareTo((b.Cost, b.Symbol)));
            CollectionsMarshal.SetCount(hypotheses, Math.Min(hypotheses.Count, first + MostHypotheses));
        }

        return new LetterFrames(alphabet, [.. hypotheses], probabilities.Width);
    }

    /// <summary>The hypotheses of each frame.</summary>
    public ArraySegment<Hypothesis>[] ByFrame()
    {
        var frames = new ArraySegment<Hypothesis>[Count];
        for (int frame = Count - 1, end = Hypotheses.Length, at = end - 1; frame >= 0; at--)
        {
            if (Hypotheses[at].Cost == 0)
            {
                (frames[frame--], end) = (new(Hypotheses, at, end - at), at);
            }
        }

        return frames;
    }

    /// <summary>The likeliest symbol of each frame, without repeats and blanks.</summary>
    public List<Emission> BestPath()
    {
        var path = new List<Emission>();
        foreach ((int frame, Hypothesis best) in Hypotheses.Where(each => each.Cost == 0).Index())
        {
            if (path is [.., var last] && last.To == frame && last.Symbol == Symbols[best.Symbol])
            {
                path[^1] = last with { To = frame + 1 };
            }
            else if (best.Symbol != 0)
            {
                path.Add(new Emission(Symbols[best.Symbol], frame, frame + 1));
            }
        }

        return path;
    }

    /// <summary>The runs of the best path between separators.</summary>
    public IEnumerable<WordSpan> Words()
    {
        List<Emission> path = BestPath();
        for (int first = 0, end; first < path.Count; first = end + 1)
        {
            end = path.FindIndex(first, each => LineSymbols.IsSeparator(each.Symbol)) is >= 0 and int next ? next : path.Count;
            if (end > first)
            {
                yield return new WordSpan(path[first].From, path[end - 1].To);
            }
        }
    }
}
