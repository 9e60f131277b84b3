namespace Akin.Cluster;

/// <summary>Batches and their results are sent in chunks.</summary>
internal static class Chunks
{
    /// <summary>Large enough to fill a fast link, and small enough not to hold up the silos' probes.</summary>
    public const int Bytes = 4 << 20;

    public static byte[] At(byte[] whole, int offset) =>
        whole.Length <= Bytes ? whole : whole.AsSpan(offset, Math.Min(Bytes, whole.Length - offset)).ToArray();
}
