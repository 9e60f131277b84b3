using System.Buffers.Binary;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>
/// A page's frames after vector quantisation, about 25 kB, which the prefilter scans in memory. Frames are averaged in
/// pairs, and each pair is replaced by the number of its nearest codeword. Each page has a codebook of its own, so no
/// page is encoded again when a book grows.
/// </summary>
/// <param name="Codebook">The codewords, end to end, in 255ths.</param>
/// <param name="LineStarts">The first pair of each line, and last the number of pairs.</param>
/// <param name="Codes">For each pair, the number of its codeword.</param>
/// <param name="Edges">For each frame, two a pair, the width of the gaps beside it.</param>
internal sealed record QuantisedFrames(byte[] Codebook, int[] LineStarts, byte[] Codes, WordEdges[] Edges)
{
    public const int MostCodes = 128;

    // Larger values slow indexing and find no more hits.
    private const int PairsToCluster = 1200;
    private const int ClusteringRounds = 3;

    public int LineCount => LineStarts.Length - 1;

    public static QuantisedFrames Of(IReadOnlyList<TextLine> lines, IReadOnlyList<WordEdges[]> edges)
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

        Centres codewords = KMeans.Fit(sample, MostCodes, ClusteringRounds, seed: 0);
        IEnumerable<float> codebook = Enumerable.Range(0, codewords.Count).SelectMany(code => codewords.Points[code].ToArray());
        return new QuantisedFrames(
            [.. codebook.Select(value => (byte)MathF.Round(255 * value))],
            starts,
            [.. pairs.SelectMany(codewords.Nearest).Select(code => (byte)code)],
            [.. edges.SelectMany(line => line)]);
    }

    /// <exception cref="InvalidDataException">The parts do not fit together.</exception>
    public static QuantisedFrames FromBytes(byte[] bytes)
    {
        ReadOnlySpan<byte> rest = bytes;
        byte[] codebook = [.. NextPart(ref rest)];
        int[] starts = [.. MemoryMarshal.Cast<byte, int>(NextPart(ref rest))];
        byte[] codes = [.. NextPart(ref rest)];
        ReadOnlySpan<byte> edges = NextPart(ref rest);
        int codewords = codebook.Length / FrameFeatures.Size;
        bool fits = codewords <= MostCodes && starts is [0, ..] && starts[^1] == codes.Length
            && starts.Zip(starts.Skip(1)).All(line => line.First < line.Second)
            && edges.Length == 2 * codes.Length && (codes.Length == 0 || TensorPrimitives.Max<byte>(codes) < codewords);
        return fits ? new(codebook, starts, codes, [.. MemoryMarshal.Cast<byte, WordEdges>(edges)]) : throw Damaged();
    }

    /// <summary>The four parts in their order, each after its length in bytes as a 32-bit integer.</summary>
    public byte[] ToBytes()
    {
        static byte[] Part(ReadOnlySpan<byte> bytes) => [.. BitConverter.GetBytes(bytes.Length), .. bytes];
        return
        [
            .. Part(Codebook), .. Part(MemoryMarshal.AsBytes(LineStarts.AsSpan())),
            .. Part(Codes), .. Part(MemoryMarshal.AsBytes(Edges.AsSpan())),
        ];
    }

    /// <summary>A stored line image does not hold its width, which follows from the line's frames.</summary>
    /// <exception cref="InvalidDataException">The image is not that of this line.</exception>
    public TextLine DecodeLine(byte[] image, int line) => LineCodec.Decode(image, EdgesOf(line).Length);

    /// <inheritdoc cref="DecodeLine"/>
    public TextLine[] DecodeLines(byte[][] images) =>
        images.Length == LineCount ? [.. images.Select(DecodeLine)] : throw Damaged();

    public int LineOf(int pair) => LineOf(LineStarts, pair);

    public ReadOnlySpan<WordEdges> EdgesOf(int line) => Edges.AsSpan((2 * LineStarts[line])..(2 * LineStarts[line + 1]));

    /// <summary>Overwrites the first rows with the codewords, and returns how many there are.</summary>
    public int Unpack(Matrix codewords)
    {
        int count = Codebook.Length / FrameFeatures.Size;
        for (int code = 0; code < count; code++)
        {
            ReadOnlySpan<byte> frame = Codebook.AsSpan(code * FrameFeatures.Size, FrameFeatures.Size);
            TensorPrimitives.ConvertTruncating(frame, codewords[code]);
        }

        TensorPrimitives.Multiply(codewords.Values, 1f / 255, codewords.Values);
        return count;
    }

    private static InvalidDataException Damaged() => new("The frames of a page cannot be read.");

    private static ReadOnlySpan<byte> NextPart(scoped ref ReadOnlySpan<byte> rest)
    {
        if (!BinaryPrimitives.TryReadInt32LittleEndian(rest, out int length) || length < 0 || length > rest.Length - sizeof(int))
        {
            throw Damaged();
        }

        ReadOnlySpan<byte> part = rest.Slice(sizeof(int), length);
        rest = rest[(sizeof(int) + length)..];
        return part;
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
