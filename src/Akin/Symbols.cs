using System.Collections;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Akin;

/// <summary>An immutable sequence of symbols: the Unicode scalar values of a text in NFC, or any integers.</summary>
/// <remarks>
/// Strings and integer arrays convert to it implicitly. Text in NFC within the Basic Multilingual Plane is not copied.
/// </remarks>
[CollectionBuilder(typeof(Symbols), nameof(FromIntegers))]
public readonly struct Symbols : IReadOnlyList<int>, IEquatable<Symbols>
{
    // No character below the combining marks changes under NFC or belongs to a surrogate pair.
    private const char LastPlainCharacter = '\u02FF';

    private readonly string? _text;
    private readonly int[]? _integers;

    private Symbols(string text) => _text = text;

    private Symbols(int[] integers) => _integers = integers;

    /// <summary>The number of symbols.</summary>
    public int Count => _text?.Length ?? _integers?.Length ?? 0;

    /// <summary>The symbol at a position, from 0.</summary>
    public int this[int index] => _text is null ? _integers.AsSpan()[index] : _text[index];

    /// <summary>The sequence as a string with one character a symbol, where it is held so.</summary>
    internal string? Text => _text;

    /// <inheritdoc cref="FromText"/>
    public static implicit operator Symbols(string text) => FromText(text);

    /// <inheritdoc cref="FromIntegers"/>
    public static implicit operator Symbols(int[] symbols) =>
        FromIntegers(symbols ?? throw new ArgumentNullException(nameof(symbols)));

    /// <summary>Whether two sequences hold the same symbols.</summary>
    public static bool operator ==(Symbols left, Symbols right) => left.Equals(right);

    /// <summary>Whether two sequences differ.</summary>
    public static bool operator !=(Symbols left, Symbols right) => !left.Equals(right);

    /// <summary>Takes each Unicode scalar value of the text's NFC form as a symbol. A lone surrogate counts as U+FFFD.</summary>
    public static Symbols FromText(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Ascii.IsValid(text) || IsPlain(text) ? new Symbols(text) : Normalise(text);
    }

    /// <summary>Copies integers, each of which is a symbol.</summary>
    public static Symbols FromIntegers(ReadOnlySpan<int> symbols) => new(symbols.ToArray());

    /// <summary>The sequence with its first <paramref name="rotation"/> symbols moved to the end.</summary>
    public Symbols Rotate(int rotation)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rotation);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rotation, Count);
        ReadOnlySpan<int> symbols = this.ToArray();
        return [.. symbols[rotation..], .. symbols[..rotation]];
    }

    /// <inheritdoc/>
    public IEnumerator<int> GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
        {
            yield return this[i];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public bool Equals(Symbols other) => Count == other.Count && this.SequenceEqual(other);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Symbols other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => this.Aggregate(Count, HashCode.Combine);

    /// <summary>The symbols as text. One that is no Unicode scalar value shows as U+FFFD.</summary>
    public override string ToString() =>
        _text ?? string.Concat(this.Select(symbol => Rune.IsValid(symbol) ? new Rune(symbol) : Rune.ReplacementChar));

    internal void CopyTo(Span<int> destination)
    {
        _integers.CopyTo(destination);
        TensorPrimitives.ConvertTruncating(MemoryMarshal.Cast<char, ushort>(_text), MemoryMarshal.Cast<int, uint>(destination));
    }

    // The framework's search for a range boxes its bounds until the JIT has optimised it.
    private static bool IsPlain(string text)
    {
        foreach (char character in text)
        {
            if (character > LastPlainCharacter)
            {
                return false;
            }
        }

        return true;
    }

    private static Symbols Normalise(string text)
    {
        const char Noncharacter = '\uFFFE';
        if (!text.AsSpan().ContainsAnyInRange('\uD800', '\uDFFF') && !text.Contains(Noncharacter) && text.IsNormalized())
        {
            return new Symbols(text);
        }

        // Normalize throws on lone surrogates, which the round trip replaces, and on U+FFFE, which nothing combines with.
        string wellFormed = Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
        string normal = string.Join(Noncharacter, wellFormed.Split(Noncharacter).Select(part => part.Normalize()));
        return new Symbols(normal.EnumerateRunes().Select(rune => rune.Value).ToArray());
    }
}
