namespace Akin;

/// <summary>A query as the lane kernels read it: its distinct symbols, and which of them each row holds.</summary>
internal sealed class LaneQuery
{
    public LaneQuery(EditCosts costs, Symbols query)
    {
        Codes = costs.EncodeSource(query);
        var distinct = new SymbolNumbers();
        Rows = Array.ConvertAll(Codes, distinct.Add);
        Distinct = [.. distinct.Symbols];
        DeletionTotal = Codes.Sum(costs.Deletion);
    }

    public int[] Codes { get; }

    public int[] Distinct { get; }

    /// <summary>For each symbol of the query, its place in <see cref="Distinct"/>.</summary>
    public int[] Rows { get; }

    public long DeletionTotal { get; }
}
