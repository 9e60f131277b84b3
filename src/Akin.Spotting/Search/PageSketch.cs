using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Akin.Learning;

namespace Akin.Spotting;

/// <summary>
/// A page in about 25 kB, which a search holds in memory: each pair of frames as the number of the nearest of the
/// page's own typical frames. Having its own, a page depends on no other, and none is redone when a book grows.
/// </summary>
/// <param name="Codebook">The typical frames, end to end, in 255ths.</param>
/// <param name="LineStarts">The first pair of each line, and last the number of pairs.</param>
/// <param name="Codes">For each pair, a typical frame.</param>
/// <param name="Edges">For each frame, two a pair.</param>
internal sealed record PageSketch(byte[] Codebook, int[] LineStarts, byte[] Codes, WordEdges[] Edges)
{
    public const int MostCodes = 128;

    // More of either would cost indexing time and win no hit.
    private const int PairsToCluster = 1200;
    private const int ClusteringRounds = 3;

    public int LineCount => LineStarts.Length - 1;

    public static PageSketch Of(IReadOnlyList<TextLine> lines, IReadOnlyList<WordEdges[]> edges)
    {
        Matrix[] pairs = [.. lines.Select(line => Pair(FrameFeatures.Of(line.Ink)))];
        int[] starts = new int[lines.Count + 1];
        for (int line = 0; line < lines.Count; line++)
        {
            starts[line + 1] = starts[line] + pairs[line].Rows;
        }

        var sample = new Matrix(Math.Min(PairsToCluster, starts[^1]), FrameFeatures.Size);
        for (int row = 0; row < sample.Rows; row++)
        {
            int pair = (int)((long)row * starts[^1] / sample.Rows);
            int line = LineOf(starts, pair);
            pairs[line][pair - starts[line]].CopyTo(sample[row]);
        }

        Centres typical = KMeans.Fit(sample, MostCodes, ClusteringRounds, seed: 0);
        IEnumerable<float> codebook = Enumerable.Range(0, typical.Count).SelectMany(code => typical.Points[code].ToArray());
        return new PageSketch(
            [.. codebook.Select(value => (byte)MathF.Round(255 * value))],
            starts,
            [.. pairs.SelectMany(typical.Nearest).Select(code => (byte)code)],
            [.. edges.SelectMany(line => line)]);
    }

    /// <exception cref="InvalidDataException">The parts do not fit together.</exception>
    public static PageSketch FromBytes(params byte[][] parts)
    {
        (byte[] codebook, byte[] lineStarts, byte[] codes, byte[] edges) = (parts[0], parts[1], parts[2], parts[3]);
        int[] starts = [.. MemoryMarshal.Cast<byte, int>(lineStarts)];
        int typical = codebook.Length / FrameFeatures.Size;
        bool fits = typical <= MostCodes && starts is [0, ..] && starts[^1] == codes.Length
            && starts.Zip(starts.Skip(1)).All(line => line.First < line.Second)
            && edges.Length == 2 * codes.Length && (codes.Length == 0 || TensorPrimitives.Max<byte>(codes) < typical);
        return fits
            ? new PageSketch(codebook, starts, codes, [.. MemoryMarshal.Cast<byte, WordEdges>(edges)])
            : throw new InvalidDataException("The summary of a page cannot be read.");
    }

    /// <summary>The four parts, in their order.</summary>
    public byte[][] ToBytes() =>
        [Codebook, [.. MemoryMarshal.AsBytes(LineStarts.AsSpan())], Codes, [.. MemoryMarshal.AsBytes(Edges.AsSpan())]];

    public int LineOf(int pair) => LineOf(LineStarts, pair);

    public ReadOnlySpan<WordEdges> EdgesOf(int line) => Edges.AsSpan((2 * LineStarts[line])..(2 * LineStarts[line + 1]));

    /// <summary>Overwrites the first rows with the typical frames, and returns how many there are.</summary>
    public int Unpack(Matrix typical)
    {
        int count = Codebook.Length / FrameFeatures.Size;
        for (int code = 0; code < count; code++)
        {
            ReadOnlySpan<byte> frame = Codebook.AsSpan(code * FrameFeatures.Size, FrameFeatures.Size);
            TensorPrimitives.ConvertTruncating(frame, typical[code]);
        }

        TensorPrimitives.Multiply(typical.Values, 1f / 255, typical.Values);
        return count;
    }

    private static int LineOf(int[] starts, int pair) =>
        Array.BinarySearch(starts, pair) is int found && found >= 0 ? found : ~found - 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Matrix Pair(Matrix frames)
    {
        var pairs = new Matrix(frames.Rows / 2, frames.Columns);
        for (int pair = 0; pair < pairs.Rows; pair++)
        {
            TensorPrimitives.AddMultiply(frames[2 * pair], frames[(2 * pair) + 1], 0.5f, pairs[pair]);
        }

        return pairs;
    }
}
