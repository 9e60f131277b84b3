namespace Akin;

/// <summary>How a <see cref="CyclicDistance"/> is computed. All give the same distance.</summary>
public enum CyclicAlgorithm
{
    /// <summary>The fastest way for the costs at hand, in linear memory and never worse than O(mn log n).</summary>
    Auto,

    /// <summary>
    /// Ranks edit paths until one spans a whole rotation (Jiménez, Marzal, Palazón and Peris). Keeps its graph, so it
    /// refuses lengths whose product exceeds 8 million, and pairs that need more than 64 million partial paths.
    /// </summary>
    Ranking,

    /// <summary>Maes' divide and conquer, in O(mn log n).</summary>
    Maes,
}
