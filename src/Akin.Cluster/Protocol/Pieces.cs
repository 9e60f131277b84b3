namespace Akin.Cluster;

/// <summary>Parcels and answers travel in pieces.</summary>
internal static class Pieces
{
    /// <summary>Large enough to fill a fast link, and small enough not to hold up the silos' probes.</summary>
    public const int Bytes = 4 << 20;

    public static byte[] At(byte[] whole, int offset) =>
        whole.Length <= Bytes ? whole : whole.AsSpan(offset, Math.Min(Bytes, whole.Length - offset)).ToArray();
}
