using System.Runtime.CompilerServices;

namespace Akin;

/// <summary>The weights of the cheapest paths to a stretch of nodes in one row of an <see cref="EditGraph"/>.</summary>
internal readonly ref struct RowWeights(Span<long> cells, int first)
{
    public Span<long> Cells { get; } = cells;

    public int First { get; } = first;

    public int Last => First + Cells.Length - 1;

    public long this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)(column - First) < (uint)Cells.Length ? Cells[column - First] : EditGraph.Unreachable;
    }
}
