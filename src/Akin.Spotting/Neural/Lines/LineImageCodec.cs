using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>A line image as an index keeps it. Frames are made from the decoded image, so they can be made again.</summary>
internal static class LineImageCodec
{
    // The images are most of an index. Black, grainy print costs the most bytes and loses the least by a low quality, so each
    // line gets the first of these, out of 100, that keeps it within so many bytes a column.
    private static readonly int[] Qualities = [40, 15, 4];
    private const float BytesPerColumn = 4.3f;

    public static byte[] Encode(GreyImage line)
    {
        byte[] blob = [];
        foreach (int quality in Qualities)
        {
            if ((blob = WebP.Encode(line, quality)).Length <= BytesPerColumn * line.Width)
            {
                break;
            }
        }

        return blob;
    }

    /// <exception cref="InvalidDataException">The bytes are not this line's image.</exception>
    public static GreyImage Decode(byte[] blob, LineGeometry geometry) => WebP.Decode(blob, geometry.Width, LineGeometry.Rows);
}
