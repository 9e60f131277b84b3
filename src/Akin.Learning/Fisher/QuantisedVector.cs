using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace Akin.Learning;

/// <summary>A normalised vector quantised to 4 bits, from -7 to 7. Dot products of such vectors are exact.</summary>
internal sealed class QuantisedVector
{
    // The root mean square of the values. The few beyond three times that are clipped.
    private const float RootMeanSquare = 2.2f;

    private QuantisedVector(sbyte[] values)
    {
        Values = values;
        foreach (sbyte value in values)
        {
            (Sum, Squares) = (Sum + value, Squares + (value * value));
        }
    }

    /// <summary>Padded with zeros to a multiple of <see cref="QuantisedProducts.Multiple"/>.</summary>
    public sbyte[] Values { get; }

    public int Sum { get; }

    public int Squares { get; }

    /// <summary>Rounds a vector, which is overwritten.</summary>
    public static QuantisedVector From(Span<float> values)
    {
        float length = TensorPrimitives.Norm<float>(values);
        TensorPrimitives.Multiply(values, length > 0 ? RootMeanSquare * MathF.Sqrt(values.Length) / length : 0, values);
        TensorPrimitives.Clamp(values, -QuantisedProducts.Largest, QuantisedProducts.Largest, values);
        TensorPrimitives.Round<float>(values, values);
        sbyte[] rounded = new sbyte[Padded(values.Length)];
        TensorPrimitives.ConvertSaturating<float, sbyte>(values, rounded);
        return new QuantisedVector(rounded);
    }

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The bytes are no such vector.</exception>
    public static QuantisedVector Read(BinaryReader reader, int length)
    {
        sbyte[] values = new sbyte[Padded(length)];
        Span<sbyte> low = values.AsSpan(0, values.Length / 2), high = values.AsSpan(low.Length);
        reader.ReadExactly(MemoryMarshal.AsBytes(high));
        TensorPrimitives.ShiftLeft<sbyte>(high, 4, low);
        TensorPrimitives.ShiftRightArithmetic<sbyte>(values, 4, values);
        return TensorPrimitives.Min<sbyte>(values) >= -QuantisedProducts.Largest
            ? new QuantisedVector(values)
            : throw new InvalidDataException();
    }

    /// <summary>
    /// 1 less the cosine of the angle to another vector, given their product. It is 1 if exactly one of them is zero.
    /// </summary>
    public float CosineDistance(QuantisedVector other, int product) =>
        Squares == 0 && other.Squares == 0 ? 0
        : Squares == 0 || other.Squares == 0 ? 1
        : (float)(1 - (product / Math.Sqrt((double)Squares * other.Squares)));

    /// <summary>Two values a byte: the first half of them in the low four bits, and the second half in the high four.</summary>
    public void Write(BinaryWriter writer)
    {
        byte[] packed = new byte[Values.Length / 2];
        for (int i = 0; i < packed.Length; i++)
        {
            packed[i] = (byte)((Values[i] & 15) | (Values[packed.Length + i] << 4));
        }

        writer.Write(packed);
    }

    private static int Padded(int length) =>
        (length + QuantisedProducts.Multiple - 1) / QuantisedProducts.Multiple * QuantisedProducts.Multiple;
}
