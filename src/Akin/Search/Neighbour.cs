namespace Akin;

/// <summary>A reference near a query.</summary>
/// <param name="Index">The reference's position among those that were prepared, from 0.</param>
/// <param name="Distance">The distance from the query to the reference.</param>
public readonly record struct Neighbour(int Index, double Distance);
