namespace Akin;

/// <summary>Takes lists of strings and of integer arrays, whose items convert to <see cref="Symbols"/> only one by one.</summary>
public static class SymbolsExtensions
{
    /// <inheritdoc cref="Distance{TSequence}.Prepare(IEnumerable{TSequence})"/>
    public static ReferenceSet<Symbols> Prepare(this Distance<Symbols> distance, IEnumerable<string> references) =>
        Require.NotNull(distance).Prepare(Require.NotNull(references).Select(Symbols.FromText));

    /// <inheritdoc cref="Distance{TSequence}.Prepare(IEnumerable{TSequence})"/>
    public static ReferenceSet<Symbols> Prepare(this Distance<Symbols> distance, IEnumerable<int[]> references) =>
        Require.NotNull(distance).Prepare(Require.NotNull(references).Select(symbols => (Symbols)symbols));

    /// <inheritdoc cref="ReferenceSet{TSequence}.AllPairs"/>
    public static IEnumerable<double[]> AllPairs(
        this ReferenceSet<Symbols> references, IEnumerable<string> queries, BatchOptions? options = null) =>
        Require.NotNull(references).AllPairs(Require.NotNull(queries).Select(Symbols.FromText), options);

    /// <inheritdoc cref="ReferenceSet{TSequence}.AllNearest"/>
    public static IEnumerable<IReadOnlyList<Neighbour>> AllNearest(
        this ReferenceSet<Symbols> references,
        IEnumerable<string> queries,
        int count = 1,
        double cutoff = double.PositiveInfinity,
        BatchOptions? options = null) =>
        Require.NotNull(references).AllNearest(Require.NotNull(queries).Select(Symbols.FromText), count, cutoff, options);
}
