using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>A line image as an index keeps it. Frames are made from the decoded image, so they can be made again.</summary>
internal static class LineImageCodec
{
    // Of 100. The images are most of an index, and at 12 old print is searched a little less well.
    private static readonly int Quality = (int)Knob.Of("quality", 25);

    public static byte[] Encode(GreyImage line) => WebP.Encode(line, Quality);

    /// <exception cref="InvalidDataException">The bytes are not this line's image.</exception>
    public static GreyImage Decode(byte[] blob, LineGeometry geometry) => WebP.Decode(blob, geometry.Width, LineGeometry.Rows);
}
