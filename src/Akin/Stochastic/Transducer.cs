namespace Akin;

/// <summary>The probability of each operation of a memoryless transducer.</summary>
/// <remarks>
/// The table has a row for each input symbol and a column for each output symbol. Row 0 holds the insertions, column 0
/// the deletions, and their corner the termination.
/// </remarks>
internal sealed class Transducer
{
    /// <summary>What a distance takes for an operation that the table lacks: about 18 nats, so that none is infinite.</summary>
    public const double Unseen = 1e-8;

    // Cells of 8 bytes. This admits over 5,000 symbols a side.
    private const long LargestTable = 1 << 25;

    // What a symbol from outside the input alphabet does: like the mean known symbol, it stays or is deleted.
    private readonly double _staying;
    private readonly double _vanishing;

    public Transducer(bool isJoint, SymbolNumbers inputs, SymbolNumbers outputs, double[,] table)
    {
        (IsJoint, Inputs, Outputs, Table) = (isJoint, inputs, outputs, table);
        _staying = inputs.Symbols.Where(symbol => outputs[symbol] != SymbolNumbers.Absent)
            .Select(symbol => Probability(symbol, symbol)).DefaultIfEmpty().Average();
        _vanishing = inputs.Symbols.Select(symbol => Probability(symbol, null)).DefaultIfEmpty().Average();
    }

    public bool IsJoint { get; }

    public SymbolNumbers Inputs { get; }

    public SymbolNumbers Outputs { get; }

    public double[,] Table { get; }

    /// <summary>Each operation that has a probability. Null is the empty symbol.</summary>
    public IEnumerable<(int? From, int? To, double Probability)> Operations =>
        from input in WithEmpty(Inputs)
        from output in WithEmpty(Outputs)
        let probability = Probability(input, output)
        where probability > 0
        select (input, output, probability);

    /// <summary>The distinct symbols, numbered in ascending order.</summary>
    public static SymbolNumbers Alphabet(IEnumerable<int> symbols)
    {
        var alphabet = new SymbolNumbers();
        foreach (int symbol in symbols.Distinct().Order())
        {
            alphabet.Add(symbol);
        }

        return alphabet;
    }

    /// <exception cref="ArgumentException">The alphabets are too large.</exception>
    public static double[,] NewTable(SymbolNumbers inputs, SymbolNumbers outputs) =>
        (inputs.Count + 1L) * (outputs.Count + 1L) <= LargestTable
            ? new double[inputs.Count + 1, outputs.Count + 1]
            : throw new ArgumentException(
                $"{inputs.Count} input and {outputs.Count} output symbols pass the limit of {LargestTable} operations.");

    /// <summary>A symbol's row or column; 0 for the empty symbol, and for one outside the alphabet.</summary>
    public static int Place(SymbolNumbers alphabet, int? symbol) => symbol is int known ? alphabet[known] + 1 : 0;

    /// <summary>The table's value, or 0 for a symbol outside it.</summary>
    public double Probability(int? from, int? to) =>
        Lacks(Inputs, from) || Lacks(Outputs, to) ? 0 : Table[Place(Inputs, from), Place(Outputs, to)];

    /// <summary>The probability that distances use, which is never 0.</summary>
    public double Floored(int? from, int? to)
    {
        double probability = Lacks(Inputs, from) ? OfUnknown(from, to) : Probability(from, to);
        return probability >= ScaledProbability.LeastFactor ? probability : Unseen;
    }

    public double RowSum(int row) => Enumerable.Range(0, Outputs.Count + 1).Sum(column => Table[row, column]);

    private static bool Lacks(SymbolNumbers alphabet, int? symbol) =>
        symbol is int given && alphabet[given] == SymbolNumbers.Absent;

    private static IEnumerable<int?> WithEmpty(SymbolNumbers alphabet) => [null, .. alphabet.Symbols];

    private double OfUnknown(int? from, int? to) => to == from ? _staying : to is null ? _vanishing : 0;
}
