using System.Runtime.CompilerServices;

namespace Akin;

/// <summary>Numbers symbols from 0 in the order they are first added. Small symbols, the usual ones, skip the hashing.</summary>
internal sealed class SymbolNumbers
{
    public const int Absent = -1;

    private const int SmallSymbols = 128;

    // Each holds the number plus 1, so that a default means absent.
    private readonly int[] _small = new int[SmallSymbols];
    private readonly Dictionary<int, int> _large = [];
    private readonly List<int> _symbols = [];

    public int Count => _symbols.Count;

    /// <summary>The symbol that has each number.</summary>
    public IReadOnlyList<int> Symbols => _symbols;

    /// <summary>The symbol's number, or <see cref="Absent"/>.</summary>
    public int this[int symbol]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((uint)symbol < SmallSymbols ? _small[symbol] : _large.GetValueOrDefault(symbol)) - 1;
    }

    /// <summary>The symbol's number, which is the next one if the symbol is new.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int symbol)
    {
        int number = this[symbol];
        if (number == Absent)
        {
            Alias(symbol, number = Count);
            _symbols.Add(symbol);
        }

        return number;
    }

    /// <summary>Lets a further symbol stand for a number.</summary>
    public void Alias(int symbol, int number)
    {
        if ((uint)symbol < SmallSymbols)
        {
            _small[symbol] = number + 1;
        }
        else
        {
            _large[symbol] = number + 1;
        }
    }
}
