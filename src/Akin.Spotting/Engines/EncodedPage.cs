namespace Akin.Spotting;

/// <summary>Which encoder wrote a page's blobs. A new version makes `akin index` read the page's scan again.</summary>
internal sealed record EncoderId(string Name, int Version);

/// <summary>All that an index keeps of a page's image. Only the encoder's own engine can read the blobs.</summary>
/// <param name="Encoder">What wrote it.</param>
/// <param name="Width">Of the scan, in pixels.</param>
/// <param name="Height">Of the scan, in pixels.</param>
/// <param name="TextHeight">The x-height of its body text, in pixels; 0 on a blank page.</param>
/// <param name="Words">About how many words it holds.</param>
/// <param name="Frames">The frames of all its lines, which a search holds in memory.</param>
/// <param name="LineImages">The image of each line with its place on the scan, in reading order. Read on demand.</param>
internal sealed record EncodedPage(
    EncoderId Encoder, int Width, int Height, float TextHeight, int Words, byte[] Frames, byte[][] LineImages)
{
    /// <summary>For each line, what a search needs only if the line may hold a hit. Read on demand; empty by default.</summary>
    public byte[][] LineFeatures { get; init; } = Array.ConvertAll(LineImages, _ => Array.Empty<byte>());

    /// <summary>The checksum of the taught model that made the frames and the features; null if none did.</summary>
    public long? Model { get; init; }
}
