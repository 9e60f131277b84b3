namespace Akin.Cli;

/// <summary>What the command line says about a metric, besides its name.</summary>
internal sealed record MetricSettings(string? Costs, CyclicAlgorithm Algorithm, int MaxSymbols, bool TargetIsInput);
