using System.Numerics.Tensors;

namespace Akin;

/// <summary>A string of histograms, with what its costs need.</summary>
/// <remarks>
/// |a - b| is a + b - 2 min(a, b). In that form a bin takes two operations, and the empty bins of one side take none.
/// Every sum runs over the bins in order, so that a pair gives the same bits alone as in lanes, and 0 against itself.
/// </remarks>
internal sealed class HistogramString
{
    public HistogramString(VectorSequence histograms)
    {
        Histograms = histograms;
        (Totals, Gaps) = (new float[Count], new float[Count]);
        for (int i = Count - 1; i >= 0; i--)
        {
            Totals[i] = Shared(histograms[i], histograms[i]);
            Gaps[i] = i + 1 < Count ? Distance(i, this, i + 1) : TensorPrimitives.SumOfMagnitudes(histograms[i]);
        }
    }

    public VectorSequence Histograms { get; }

    public int Count => Histograms.Count;

    /// <summary>The sum of each histogram.</summary>
    public float[] Totals { get; }

    /// <summary>What deleting or inserting each histogram costs.</summary>
    public float[] Gaps { get; }

    public float Distance(int own, HistogramString other, int theirs)
    {
        float shared = Shared(Histograms[own], other.Histograms[theirs]);
        return Totals[own] - shared + (other.Totals[theirs] - shared);
    }

    /// <summary>For each histogram, its bins that are not 0, or else all of them.</summary>
    public (int Bin, float Value)[][] Bins(bool all)
    {
        var bins = new (int, float)[Count][];
        var kept = new (int, float)[Histograms.Dimension];
        for (int i = 0, count = 0; i < Count; i++, count = 0)
        {
            ReadOnlySpan<float> histogram = Histograms[i];
            for (int bin = 0; bin < histogram.Length; bin++)
            {
                kept[count] = (bin, histogram[bin]);
                count += all || histogram[bin] != 0 ? 1 : 0;
            }

            bins[i] = kept[..count];
        }

        return bins;
    }

    private static float Shared(ReadOnlySpan<float> a, ReadOnlySpan<float> b)
    {
        float sum = 0;
        for (int bin = 0; bin < a.Length; bin++)
        {
            sum += float.MinNative(a[bin], b[bin]);
        }

        return sum;
    }
}
