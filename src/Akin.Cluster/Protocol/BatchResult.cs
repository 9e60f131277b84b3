namespace Akin.Cluster;

/// <summary>An attempt for each item of a batch, and the time that they took together.</summary>
internal sealed record BatchResult(byte[] Bytes, TimeSpan Time);
