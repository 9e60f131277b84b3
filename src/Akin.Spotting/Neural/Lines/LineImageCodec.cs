using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>A line image as an index keeps it. Frames are made from the decoded image, so they can be made again.</summary>
internal static class LineImageCodec
{
    // Of 100. At 30 the letters are read as well as from the exact image.
    private static readonly int Quality = (int)Knob.Of("quality", 30);

    public static byte[] Encode(GreyImage line) => WebP.Encode(line, Quality);

    /// <exception cref="InvalidDataException">The bytes are not this line's image.</exception>
    public static GreyImage Decode(byte[] blob, LineGeometry geometry) => WebP.Decode(blob, geometry.Width, LineGeometry.Rows);
}
