namespace Akin.Cluster;

/// <summary>An attempt for each item of a parcel, and the time that they took together.</summary>
internal sealed record Answer(byte[] Bytes, TimeSpan Time);
