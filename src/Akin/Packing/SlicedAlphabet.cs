using System.Numerics;
using System.Runtime.CompilerServices;

namespace Akin;

/// <summary>
/// The bit planes that a <see cref="BitSlicedGroup{TLanes, TCell}"/> stores for each column, and which of them give the
/// gain against a query symbol.
/// </summary>
/// <remarks>
/// A cost table has planes for each source symbol. Under unit costs the references' symbols are numbered, and there is a
/// plane for each value of each hexadecimal digit: symbols match when all their digits do, and memory grows only with
/// the logarithm of the alphabet.
/// </remarks>
internal sealed class SlicedAlphabet
{
    private const int DigitBits = 4;
    private const int DigitValues = 1 << DigitBits;

    private readonly EditCosts _costs;

    private readonly SymbolNumbers _numbers = new();
    private readonly (int Plane, int Bit)[][] _bits;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SlicedAlphabet(EditCosts costs, int[][] references)
    {
        _costs = costs;
        foreach (int[] reference in references)
        {
            foreach (int code in reference)
            {
                _numbers.Add(code);
            }
        }

        Factors = !costs.IsUnit ? 1 : (BitOperations.Log2((uint)_numbers.Count) / DigitBits) + 1;
        int topDigit = _numbers.Count >> ((Factors - 1) * DigitBits);
        Planes = costs.IsUnit ? ((Factors - 1) * DigitValues) + topDigit + 1 : costs.SourceAlphabet;
        _bits = [.. _numbers.Symbols.Select(FindBits)];
    }

    public int Planes { get; }

    /// <summary>How many planes are and-ed into one gain.</summary>
    public int Factors { get; }

    /// <summary>Writes the <see cref="Factors"/> planes of a query symbol.</summary>
    public void PlanesOf(int sourceCode, Span<int> planes)
    {
        if (!_costs.IsUnit)
        {
            planes[0] = sourceCode;
            return;
        }

        // 0 stands for every symbol that no reference holds.
        int number = _numbers[sourceCode] - SymbolNumbers.Absent;
        for (int digit = 0; digit < Factors; digit++)
        {
            planes[digit] = (digit * DigitValues) + ((number >> (digit * DigitBits)) % DigitValues);
        }
    }

    /// <summary>The bits that a reference symbol sets: each a plane, and a bit of the gain.</summary>
    public (int Plane, int Bit)[] BitsOf(int targetCode) => _bits[_numbers[targetCode]];

    private (int Plane, int Bit)[] FindBits(int targetCode)
    {
        if (!_costs.IsUnit)
        {
            return [.. from plane in Enumerable.Range(0, Planes)
                       from bit in Enumerable.Range(0, (int)_costs.Gain(plane, targetCode))
                       select (plane, bit)];
        }

        int[] planes = new int[Factors];
        PlanesOf(targetCode, planes);
        return Array.ConvertAll(planes, plane => (plane, 0));
    }
}
