namespace Akin;

/// <summary>The diagonals, as column minus row, that a path within a limit can touch (Ukkonen's band).</summary>
internal readonly record struct DiagonalBand(int Lowest, int Highest)
{
    /// <summary>The limit is at least the length bound.</summary>
    public static DiagonalBand Within(long limit, EditCosts costs, int rows, int columns)
    {
        // Each diagonal beyond those between the two corners takes one more insertion and one more deletion.
        long detour = costs.CheapestDeletion + costs.CheapestInsertion;
        long affordable = detour == 0 ? long.MaxValue : (limit - costs.LengthBound(rows, columns)) / detour;
        int spare = (int)Math.Min(affordable, Math.Min(rows, columns));
        return new DiagonalBand(Math.Min(0, columns - rows) - spare, Math.Max(0, columns - rows) + spare);
    }
}
