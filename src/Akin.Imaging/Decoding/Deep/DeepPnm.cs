using System.Text;
using System.Text.RegularExpressions;
using ImageMagick;

namespace Akin.Imaging;

/// <summary>Reads <see cref="TwelveBits"/> from a PNM, by having its header state the true white.</summary>
internal static partial class DeepPnm
{
    private const int LongestHeader = 4096;

    [GeneratedRegex(@"^P[2356](?:(?>(?:\s|#[^\r\n]*)+)(?<number>\d+)){3}\s")]
    private static partial Regex Header { get; }

    public static GreyImage[]? Read(Stream stream)
    {
        byte[] start = new byte[Math.Min(LongestHeader, stream.Length)];
        stream.Position = 0;
        stream.ReadExactly(start);
        if (Header.Match(Encoding.Latin1.GetString(start)).Groups["number"] is not { Value: "65535" } white)
        {
            return null;
        }

        using var restated = new PatchedStream(stream, (white.Index, " 4095"u8.ToArray())) { Position = 0 };
        using var image = new MagickImage(restated, MagickFormat.Pnm);
        return [.. PixelConversion.Colours(image)!.Select(colour => PixelConversion.Channel(image, colour))];
    }
}
