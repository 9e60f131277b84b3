namespace Akin.Cluster;

/// <summary>The work itself threw on the worker, so that trying there again would not help.</summary>
internal sealed class JobFailedException(string? message) : Exception(message);
