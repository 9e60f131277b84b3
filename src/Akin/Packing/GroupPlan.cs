using System.Runtime.CompilerServices;

namespace Akin;

/// <summary>What goes into a <see cref="LaneGroup"/>.</summary>
/// <param name="Costs">What each operation costs.</param>
/// <param name="Members">The references' indexes.</param>
/// <param name="References">Their codes, shortest first.</param>
/// <param name="Cyclic">Whether the group gives the cyclic bound rather than the edit distance.</param>
internal sealed record GroupPlan(EditCosts Costs, int[] Members, int[][] References, bool Cyclic)
{
    public int Columns(int lane) => Cyclic ? Math.Max(0, (2 * References[lane].Length) - 1) : References[lane].Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Code(int lane, int column)
    {
        int[] codes = References[lane];
        int position = Cyclic ? column + 1 : column;
        return codes[position < codes.Length ? position : position - codes.Length];
    }

    /// <summary>How many columns a path may skip for nothing.</summary>
    public int Skippable(int lane) => Cyclic ? References[lane].Length - 1 : 0;

    public GroupPlan Take(int count) => new(Costs, [.. Members.Take(count)], [.. References.Take(count)], Cyclic);
}
