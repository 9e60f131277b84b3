namespace Akin.Spotting.Neural;

/// <summary>What a search reads from the index only for a line that may hold a hit.</summary>
/// <param name="Ink">For the box of a hit.</param>
/// <param name="Embedding">For a search by example.</param>
internal sealed record LineFeatures(InkProfile Ink, byte[] Embedding)
{
    /// <exception cref="InvalidDataException">The bytes are not those of this line.</exception>
    public static LineFeatures Decode(byte[] blob, LineFrames line) => BlobCodec.Read(blob, reader => new LineFeatures(
        new InkProfile(reader.ReadValues<byte>(InkProfile.Length(line.Geometry.Width))),
        reader.ReadValues<byte>(line.Letters.Count * Neural.Embedding.FrameBytes)));

    public byte[] Encode() => [.. Ink.Slices, .. Embedding];
}
