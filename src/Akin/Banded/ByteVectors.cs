namespace Akin;

/// <summary>A sequence of vectors of small integers.</summary>
/// <remarks>
/// Up to <see cref="LargestDimension"/>, sums of their products are exact in a float, fused or not. So distances have
/// the same bits on every processor, and a sequence is at exactly 0 from itself.
/// </remarks>
internal sealed class ByteVectors
{
    public const int LargestDimension = 128;

    // Values are held with this added, which changes no distance.
    private const int Offset = 128;

    private readonly byte[] _values;

    /// <summary>Rounds vectors that are laid end to end. Values beyond ±127 are clipped.</summary>
    public ByteVectors(ReadOnlySpan<float> values, int dimension)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(dimension, LargestDimension);
        (_values, Dimension) = (new byte[values.Length], dimension);
        for (int i = 0; i < values.Length; i++)
        {
            _values[i] = (byte)(Offset + (int)Math.Clamp(MathF.Round(values[i]), -sbyte.MaxValue, sbyte.MaxValue));
        }
    }

    public int Count => _values.Length / Dimension;

    public int Dimension { get; }

    public ReadOnlySpan<byte> this[int position] => _values.AsSpan(position * Dimension, Dimension);
}
