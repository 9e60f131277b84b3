using System.IO.Compression;
using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>A line as bytes, packed by Brotli: its placement, then its ink at four rows a byte.</summary>
internal static class LineCodec
{
    // Higher levels take several times as long for a few percent.
    private const int Quality = 3;
    private const int WindowBits = 16;

    private const int RowsInByte = 4;
    private const int PixelBits = 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Encode(TextLine line)
    {
        int width = line.Ink.Width;
        byte[] plain = new byte[Length(width)];
        float[] placement =
            [.. MemoryMarshal.Cast<Matrix3x2, float>([line.Placement.ToScan]), .. line.Placement.Rises, .. line.Placement.Slants];
        MemoryMarshal.AsBytes(placement.AsSpan()).CopyTo(plain);
        Span<byte> levels = new byte[width];
        for (int y = 0; y < TextLine.Rows; y++)
        {
            // The two low bits of the ink levels 0, 5, 10 and 15 are 0, 1, 2 and 3, so a mask gives the code.
            Span<byte> rows = plain.AsSpan(PlacementBytes(width) + (y / RowsInByte * width), width);
            TensorPrimitives.BitwiseAnd<byte>(line.Ink.Row(y), 3, levels);
            TensorPrimitives.MultiplyAdd<byte>(levels, (byte)(1 << (y % RowsInByte * PixelBits)), rows, rows);
        }

        using var packed = new Scratch<byte>(BrotliEncoder.GetMaxCompressedLength(plain.Length));
        BrotliEncoder.TryCompress(plain, packed.Span, out int written, Quality, WindowBits);
        return [.. packed.Span[..written]];
    }

    /// <exception cref="InvalidDataException">The bytes are no line of so many frames.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TextLine Decode(ReadOnlySpan<byte> bytes, int frames)
    {
        int width = frames * FrameFeatures.Step;
        using var plain = new Scratch<byte>(Length(width));
        if (!BrotliDecoder.TryDecompress(bytes, plain.Span, out int written) || written != plain.Span.Length)
        {
            throw new InvalidDataException("A line of text cannot be read.");
        }

        var ink = new GreyImage(width, TextLine.Rows);
        for (int y = 0; y < TextLine.Rows; y++)
        {
            ReadOnlySpan<byte> rows = plain.Span.Slice(PlacementBytes(width) + (y / RowsInByte * width), width);
            TensorPrimitives.ShiftRightLogical(rows, y % RowsInByte * PixelBits, ink.Row(y));
        }

        TensorPrimitives.BitwiseAnd<byte>(ink.Pixels, 3, ink.Pixels);
        TensorPrimitives.Multiply<byte>(ink.Pixels, TextLine.InkStep, ink.Pixels);
        ReadOnlySpan<float> placement = MemoryMarshal.Cast<byte, float>(plain.Span[..PlacementBytes(width)]);
        if (!TensorPrimitives.IsFiniteAll(placement))
        {
            throw new InvalidDataException("A line of text has lost its place.");
        }

        int steps = LinePlacement.Steps(width);
        (float[] rises, float[] slants) = ([.. placement[^(2 * steps)..^steps]], [.. placement[^steps..]]);
        return new TextLine(ink, new LinePlacement(MemoryMarshal.Read<Matrix3x2>(plain.Span), rises, slants));
    }

    private static int PlacementBytes(int width) => Unsafe.SizeOf<Matrix3x2>() + (2 * LinePlacement.Steps(width) * sizeof(float));

    private static int Length(int width) => PlacementBytes(width) + (TextLine.Rows / RowsInByte * width);
}
