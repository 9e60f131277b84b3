namespace Akin;

/// <summary>References of similar length that are compared with a query all at once, one in each lane.</summary>
/// <remarks>
/// For the cyclic bound a lane holds its reference twice over, less the first symbol. Of these 2n - 1 columns, paths
/// may start after the first 0 to n - 1 and end after n or more.
/// </remarks>
internal abstract class LaneGroup(GroupPlan plan)
{
    public const int MostMembers = (int)LaneWidth.Bits512;

    /// <summary>Columns that a kernel carries down the rows together: as many as 16 vector registers hold.</summary>
    protected const int StripColumns = 4;

    /// <summary>The index of the reference in each lane.</summary>
    public int[] Members { get; } = plan.Members;

    public int Shortest { get; } = plan.References[0].Length;

    public int Longest { get; } = plan.References[^1].Length;

    protected int Strips { get; } = (plan.Columns(plan.Members.Length - 1) + StripColumns - 1) / StripColumns;

    /// <summary>Writes each member's distance from the query, which is not empty.</summary>
    public abstract void Measure(LaneQuery query, Span<long> ticks);
}
