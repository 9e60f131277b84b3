namespace Akin;

/// <summary>An immutable sequence of vectors of one size, held in single precision.</summary>
/// <example><code>var path = new VectorSequence([0, 0], [1, 0.5f], [2, 2]);</code></example>
public sealed class VectorSequence
{
    // Squares of differences, summed over millions of dimensions, then stay within the range of a float.
    private const float LargestMagnitude = 1e15f;

    private readonly ReadOnlyMemory<float> _values;

    /// <summary>A sequence of copies of these vectors.</summary>
    /// <exception cref="ArgumentException">The vectors are empty or differ in size, or a value is not between ±10^15.</exception>
    public VectorSequence(params IEnumerable<float[]> vectors)
    {
        ArgumentNullException.ThrowIfNull(vectors);
        var values = new List<float>();
        foreach (float[] vector in vectors)
        {
            Dimension = ++Count == 1 ? vector?.Length ?? 0 : Dimension;
            values.AddRange(Checked(vector));
        }

        _values = values.ToArray();
    }

    /// <summary>A sequence over vectors laid end to end, which are neither copied nor checked.</summary>
    internal VectorSequence(ReadOnlyMemory<float> values, int dimension)
    {
        _values = values;
        (Count, Dimension) = values.IsEmpty ? (0, 0) : (values.Length / dimension, dimension);
    }

    /// <summary>The number of vectors.</summary>
    public int Count { get; }

    /// <summary>The size of each vector; 0 if there are none.</summary>
    public int Dimension { get; }

    /// <summary>The vectors, end to end.</summary>
    internal ReadOnlySpan<float> Values => _values.Span;

    /// <summary>The vector at a position, from 0.</summary>
    public ReadOnlySpan<float> this[int position] => (uint)position < Count
        ? Values.Slice(position * Dimension, Dimension)
        : throw new ArgumentOutOfRangeException(nameof(position));

    /// <summary>The dimension that two sequences share. An empty one, of dimension 0, goes with any other.</summary>
    internal static int CommonDimension(int first, int second) => first == second || first == 0 || second == 0
        ? Math.Max(first, second)
        : throw new ArgumentException($"Vectors of size {first} cannot be compared with vectors of size {second}.");

    private float[] Checked(float[]? vector)
    {
        if (vector is null or [])
        {
            throw new ArgumentException($"Vector {Count} is empty. Give it at least one number.");
        }

        if (vector.Length != Dimension)
        {
            throw new ArgumentException(
                $"Vector {Count} has size {vector.Length} and the first has size {Dimension}. All need one size.");
        }

        return Array.TrueForAll(vector, value => Math.Abs(value) <= LargestMagnitude)
            ? vector
            : throw new ArgumentException($"Vector {Count} holds a value that is not a number between -1e15 and 1e15.");
    }
}
