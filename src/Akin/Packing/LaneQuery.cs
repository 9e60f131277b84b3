using System.Runtime.InteropServices;

namespace Akin;

/// <summary>A query as the lane kernels read it: its distinct symbols, and which of them each row holds.</summary>
internal sealed class LaneQuery
{
    public LaneQuery(EditCosts costs, Symbols query)
    {
        Codes = costs.EncodeSource(query);
        Rows = new int[Codes.Length];
        var distinct = new Dictionary<int, int>();
        for (int row = 0; row < Codes.Length; row++)
        {
            ref int place = ref CollectionsMarshal.GetValueRefOrAddDefault(distinct, Codes[row], out bool seen);
            Rows[row] = seen ? place : place = distinct.Count - 1;
            DeletionTotal += costs.Deletion(Codes[row]);
        }

        Distinct = new int[distinct.Count];
        foreach ((int code, int place) in distinct)
        {
            Distinct[place] = code;
        }
    }

    public int[] Codes { get; }

    public int[] Distinct { get; }

    /// <summary>For each symbol of the query, its place in <see cref="Distinct"/>.</summary>
    public int[] Rows { get; }

    public long DeletionTotal { get; }
}
