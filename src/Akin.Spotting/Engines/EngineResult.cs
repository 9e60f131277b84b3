namespace Akin.Spotting;

/// <summary>What one engine found on its own pages.</summary>
/// <param name="Hits">Best first.</param>
/// <param name="Threshold">The largest distance of a match, above 0. It puts the hits of several engines on one scale.</param>
internal sealed record EngineResult(IReadOnlyList<Hit> Hits, double Threshold)
{
    /// <inheritdoc cref="SpotResult.Warnings"/>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <inheritdoc cref="SpotResult.Example"/>
    public Region? Example { get; init; }
}
