using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Akin;

/// <summary>The price of each insertion, deletion and substitution of symbols.</summary>
/// <remarks>
/// Costs are held as whole multiples of one tick, so totals are exact and every algorithm gives the same bits:
/// 0.1 + 0.2 is 0.3. Costs with no common denominator are rounded to 12 digits of the most expensive one.
/// </remarks>
public sealed class EditCosts
{
    // Both null for unit costs, where a symbol is its own code. In a table a code is a row or a column.
    private readonly SymbolNumbers? _sourceCodes;
    private readonly SymbolNumbers? _targetCodes;
    private readonly long[] _substitutions = [];
    private readonly double[,]? _substitutionsAsGiven;
    private readonly long[] _deletions = [];
    private readonly long[] _insertions = [];
    private readonly double _ticksPerUnit = 1;

    // No path costs more than deleting one sequence and inserting the other, so up to this length totals cannot overflow.
    private readonly long _longestSequence = int.MaxValue;

    private EditCosts()
    {
    }

    private EditCosts(Symbols from, Symbols to, double[,] substitutions, double[] deletions, double[] insertions)
    {
        _sourceCodes = Number(from);
        _targetCodes = Number(to);
        _substitutionsAsGiven = (double[,])substitutions.Clone();
        var cells = Enumerable.Range(0, from.Count * to.Count).Select((int From, int To) (cell) => int.DivRem(cell, to.Count));
        double Given((int From, int To) cell) => substitutions[cell.From, cell.To];

        // A substitution more expensive than a deletion and an insertion is never made, so its exact price does not matter.
        bool IsMade((int From, int To) cell) => Given(cell) <= deletions[cell.From] + insertions[cell.To];
        _ticksPerUnit = TickSize.TicksPerUnit([.. deletions, .. insertions, .. cells.Where(IsMade).Select(Given)]);
        long Ticks(double cost) => (long)Math.Round(cost * _ticksPerUnit);
        _deletions = Array.ConvertAll(deletions, Ticks);
        _insertions = Array.ConvertAll(insertions, Ticks);
        long BeyondGaps((int From, int To) cell) => _deletions[cell.From] + _insertions[cell.To] + 1;
        _substitutions = [.. cells.Select(cell => IsMade(cell) ? Ticks(Given(cell)) : BeyondGaps(cell))];

        _longestSequence = TickSize.LargestTotal / 2 / Math.Max(1, _deletions.Concat(_insertions).Max());
        CheapestDeletion = _deletions.Min();
        CheapestInsertion = _insertions.Min();
        HasUnitGaps = _deletions.Concat(_insertions).All(ticks => ticks == 1);
        LargestGain = cells.Max(cell => Gain(cell.From, cell.To));
    }

    /// <summary>Any symbols. Keeping one is free, and every other operation costs 1.</summary>
    public static EditCosts Unit { get; } = new();

    /// <summary>Chain codes of 4 directions; otherwise as <see cref="Angle8"/>.</summary>
    public static EditCosts Angle4 => field ??= Angles(4);

    /// <summary>
    /// Chain codes of 8 directions, written as the digits '0' to '7' or the integers 0 to 7. A substitution costs the
    /// steps between two directions, the short way round; an insertion or a deletion costs 1.
    /// </summary>
    public static EditCosts Angle8 => field ??= Angles(8);

    internal bool IsUnit => _sourceCodes is null;

    /// <summary>The number of source codes of a table.</summary>
    internal int SourceAlphabet => _deletions.Length;

    /// <summary>The number of target codes of a table.</summary>
    internal int TargetAlphabet => _insertions.Length;

    internal long CheapestDeletion { get; } = 1;

    internal long CheapestInsertion { get; } = 1;

    /// <summary>Whether every insertion and deletion costs one tick, so that a gain is 0, 1 or 2.</summary>
    internal bool HasUnitGaps { get; } = true;

    internal long LargestGain { get; } = 2;

    /// <summary>Copies a table, which need not be symmetric. A symbol that it lacks is refused when compared.</summary>
    /// <param name="from">The symbols that a source may hold.</param>
    /// <param name="to">The symbols that a target may hold.</param>
    /// <param name="substitutions">At [i, j], the cost of turning from[i] into to[j]. Infinity forbids it.</param>
    /// <param name="deletions">The cost of deleting each symbol of <paramref name="from"/>.</param>
    /// <param name="insertions">The cost of inserting each symbol of <paramref name="to"/>.</param>
    /// <exception cref="ArgumentException">
    /// A cost is missing, negative or no number, a symbol is listed twice, or the costs span too many orders of magnitude.
    /// </exception>
    public static EditCosts FromTable(Symbols from, Symbols to, double[,] substitutions, double[] deletions, double[] insertions)
    {
        ArgumentNullException.ThrowIfNull(substitutions);
        ArgumentNullException.ThrowIfNull(deletions);
        ArgumentNullException.ThrowIfNull(insertions);
        if (from.Count == 0 || to.Count == 0)
        {
            throw new ArgumentException("A cost table needs at least one symbol to change from and one to change to.");
        }

        if ((substitutions.GetLength(0), substitutions.GetLength(1), deletions.Length, insertions.Length)
            != (from.Count, to.Count, from.Count, to.Count))
        {
            throw new ArgumentException(
                $"This table needs {from.Count} x {to.Count} substitutions, {from.Count} deletions and {to.Count} insertions.");
        }

        CheckGaps(from, deletions, "deleting");
        CheckGaps(to, insertions, "inserting");
        for (int i = 0; i < from.Count; i++)
        {
            for (int j = 0; j < to.Count; j++)
            {
                if (!(substitutions[i, j] >= 0))
                {
                    throw BadCost($"changing {Describe(from[i])} to {Describe(to[j])}", substitutions[i, j]);
                }
            }
        }

        return new EditCosts(from, to, substitutions, deletions, insertions);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal long Substitution(int source, int target) =>
        IsUnit ? (source == target ? 0 : 1) : _substitutions[(source * _insertions.Length) + target];

    /// <summary>Not in ticks, and not capped by the gaps. 1 for unit costs.</summary>
    internal double SubstitutionAsGiven(int source, int target) => _substitutionsAsGiven?[source, target] ?? 1;

    internal long Deletion(int source) => IsUnit ? 1 : _deletions[source];

    internal long Insertion(int target) => IsUnit ? 1 : _insertions[target];

    /// <summary>
    /// What pairing two symbols saves over deleting one and inserting the other. A distance is the cost of deleting
    /// and inserting everything, less the largest total gain: the form in which the vector kernels work.
    /// </summary>
    internal long Gain(int source, int target) =>
        Math.Max(0, Deletion(source) + Insertion(target) - Substitution(source, target));

    /// <summary>The least that sequences of these lengths can differ by.</summary>
    internal long LengthBound(int source, int target) =>
        source > target ? (source - target) * CheapestDeletion : (target - source) * CheapestInsertion;

    internal double ToCost(long ticks) => ticks / _ticksPerUnit;

    /// <summary>A number of ticks that no total within the cutoff exceeds, however the division rounds.</summary>
    internal long ToLimit(double cutoff) => (long)Math.Min(cutoff * _ticksPerUnit * (1 + 1e-14), TickSize.LargestTotal);

    internal int[] EncodeSource(Symbols source) => Encode(source, _sourceCodes, "from");

    internal int[] EncodeTarget(Symbols target) => Encode(target, _targetCodes, "to");

    internal int? FirstUnpricedSource(Symbols source) => FirstUnpriced(source, _sourceCodes);

    internal int? FirstUnpricedTarget(Symbols target) => FirstUnpriced(target, _targetCodes);

    private static int? FirstUnpriced(Symbols symbols, SymbolNumbers? codes) =>
        codes is null ? null : symbols.Where(symbol => codes[symbol] == SymbolNumbers.Absent).Cast<int?>().FirstOrDefault();

    private int[] Encode(Symbols symbols, SymbolNumbers? codes, string direction)
    {
        if (symbols.Count > _longestSequence)
        {
            throw new ArgumentException(
                $"Under these costs totals are exact for up to {_longestSequence} symbols. Round the costs to fewer digits.");
        }

        int[] encoded = new int[symbols.Count];
        symbols.CopyTo(encoded);
        for (int i = 0; codes is not null && i < encoded.Length; i++)
        {
            encoded[i] = codes[encoded[i]] is int code and not SymbolNumbers.Absent
                ? code
                : throw new ArgumentException($"The cost table has no costs for changing {direction} {Describe(encoded[i])}.");
        }

        return encoded;
    }

    private static EditCosts Angles(int directions)
    {
        double[,] steps = new double[directions, directions];
        for (int i = 0; i < directions; i++)
        {
            for (int j = 0; j < directions; j++)
            {
                steps[i, j] = Math.Min(Math.Abs(i - j), directions - Math.Abs(i - j));
            }
        }

        Symbols digits = "01234567"[..directions];
        double[] ones = [.. Enumerable.Repeat(1.0, directions)];
        var costs = new EditCosts(digits, digits, steps, ones, ones);
        for (int direction = 0; direction < directions; direction++)
        {
            costs._sourceCodes!.Alias(direction, direction);
            costs._targetCodes!.Alias(direction, direction);
        }

        return costs;
    }

    private static SymbolNumbers Number(Symbols symbols)
    {
        var codes = new SymbolNumbers();
        foreach (int symbol in symbols)
        {
            if (codes.Count != codes.Add(symbol))
            {
                throw new ArgumentException($"The cost table lists {Describe(symbol)} twice.");
            }
        }

        return codes;
    }

    private static void CheckGaps(Symbols symbols, double[] costs, string operation)
    {
        int bad = Array.FindIndex(costs, cost => cost < 0 || !double.IsFinite(cost));
        if (bad >= 0)
        {
            throw BadCost($"{operation} {Describe(symbols[bad])}", costs[bad]);
        }
    }

    private static ArgumentException BadCost(string operation, double cost) =>
        new(string.Create(CultureInfo.InvariantCulture, $"The cost of {operation} is {cost}; it must be a number, 0 or more."));

    private static string Describe(int symbol) =>
        Rune.TryCreate(symbol, out Rune rune) && !Rune.IsControl(rune)
            ? $"'{rune}'"
            : string.Create(CultureInfo.InvariantCulture, $"symbol {symbol}");
}
