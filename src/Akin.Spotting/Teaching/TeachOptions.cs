namespace Akin.Spotting;

/// <summary>How an index learns from its lessons.</summary>
public sealed record TeachOptions
{
    /// <summary>The same lessons and seed give the same model, on any number of threads. 0 by default.</summary>
    public int Seed { get; init; }
}
