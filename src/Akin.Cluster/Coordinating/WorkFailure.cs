namespace Akin.Cluster;

/// <summary>The work itself threw on the worker, so that trying there again would not help.</summary>
internal sealed class WorkFailure(string? message) : Exception(message);
