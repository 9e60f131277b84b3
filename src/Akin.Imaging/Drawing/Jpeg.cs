using System.Numerics.Tensors;
using Akin.Learning;
using ImageMagick;

namespace Akin.Imaging;

/// <summary>A JPEG-compressed picture, for display only.</summary>
internal sealed record Jpeg(int Width, int Height, byte[] Bytes)
{
    public const string MediaType = "image/jpeg";

    private const int Quality = 82;

    public string DataUri => $"data:{MediaType};base64,{Convert.ToBase64String(Bytes)}";

    /// <summary>The whole image, reduced if a side is longer than given.</summary>
    public static Jpeg Of(ColourImage image, int longestSide)
    {
        double scale = Math.Min(1, (double)longestSide / Math.Max(image.Width, image.Height));
        int Side(int pixels) => Math.Max(1, (int)Math.Round(pixels * scale));
        return Of(image, new Box(0, 0, image.Width, image.Height), (Side(image.Width), Side(image.Height)));
    }

    /// <summary>A part of the image at a size.</summary>
    public static Jpeg Of(ColourImage image, Box part, (int Width, int Height) size)
    {
        GreyImage[] planes = image.IsGrey ? [image.Grey] : [image.Red, image.Green, image.Blue];
        byte[] samples = new byte[planes.Length * size.Width * size.Height];
        foreach ((int channel, GreyImage plane) in planes.Index())
        {
            bool isWhole = (part.Width, part.Height) == (plane.Width, plane.Height);
            Span<byte> levels = Resized(isWhole ? plane : plane.Crop(part), size).Pixels;
            for (int i = 0; i < levels.Length; i++)
            {
                samples[(i * planes.Length) + channel] = levels[i];
            }
        }

        using MagickImage encoder = Png.Load(samples, size.Width, size.Height);
        encoder.Quality = Quality;
        return new Jpeg(size.Width, size.Height, encoder.ToByteArray(MagickFormat.Jpeg));
    }

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The sizes are impossible.</exception>
    public static Jpeg Read(BinaryReader reader)
    {
        (int width, int height, int length) = (reader.ReadUInt16(), reader.ReadUInt16(), reader.ReadInt32());
        return width > 0 && height > 0 && length >= 0 && length <= reader.BaseStream.Length - reader.BaseStream.Position
            ? new Jpeg(width, height, reader.ReadBytes(length))
            : throw new InvalidDataException();
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(checked((ushort)Width));
        writer.Write(checked((ushort)Height));
        writer.Write(Bytes.Length);
        writer.Write(Bytes);
    }

    private static GreyImage Resized(GreyImage image, (int Width, int Height) size)
    {
        if (size == (image.Width, image.Height))
        {
            return image;
        }

        (Matrix levels, GreyImage resized) = (Resizing.To(image, size), new GreyImage(size.Width, size.Height));
        TensorPrimitives.Add(levels.Values, 0.5f, levels.Values);
        for (int y = 0; y < size.Height; y++)
        {
            TensorPrimitives.ConvertSaturating<float, byte>(levels[y], resized.Row(y));
        }

        return resized;
    }
}
