using System.Buffers.Binary;
using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Akin.Files;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>MNIST's format: one file of images and one of labels, each with or without gzip.</summary>
internal static partial class IdxSet
{
    [GeneratedRegex("images([-.])idx3-ubyte(?:\\.gz)?$")]
    private static partial Regex ImagesName { get; }

    public static bool IsNamed(string path) => ImagesName.IsMatch(path);

    public static IEnumerable<LabelledImage> Read(string path)
    {
        (int[] sizes, byte[] pixels) = ReadArray(path, dimensions: 3);
        (int count, int height, int width) = (sizes[0], sizes[1], sizes[2]);

        string plain = ImagesName.Replace(path, "labels$1idx1-ubyte");
        string labelsPath = Array.Find([plain, plain + ".gz"], File.Exists)
            ?? throw new InputException(path, $"Its labels, {Path.GetFileName(plain)}[.gz], are not beside it.");
        (int[] labelCount, byte[] labels) = ReadArray(labelsPath, dimensions: 1);
        if (labelCount[0] != count)
        {
            throw new InputException(labelsPath, $"It holds {labelCount[0]} labels for {count} images.");
        }

        ImageInput Open(int image, int maxMegapixels) => ImageInput.InGrey($"{path}#{image + 1}", () =>
        {
            ImageReader.CheckSize(path, width, height, maxMegapixels);
            return new GreyImage(width, height, pixels.AsSpan(image * width * height, width * height).ToArray());
        });

        return labels.Select((label, i) => new LabelledImage(
            $"{Path.GetFileName(path)}#{i + 1}", label.ToString(CultureInfo.InvariantCulture), limit => Open(i, limit)));
    }

    private static (int[] Sizes, byte[] Values) ReadArray(string path, byte dimensions)
    {
        using FileStream file = InputFile.Open(path);
        bool isCompressed = file.ReadByte() == 0x1F;
        try
        {
            // A first pass counts the bytes, so that a header alone cannot claim memory.
            using Stream probe = Rewind();
            int[] sizes = ReadSizes(probe, path, dimensions);
            double length = sizes.Aggregate(1.0, (product, size) => product * size);
            string announced = $"{string.Join(" x ", sizes)} bytes";
            if (length > Array.MaxLength)
            {
                throw new InputException(path, $"The header announces {announced}, and Akin reads IDX files of up to 2 GB.");
            }

            if (Skip(probe, (long)length + 1) != length)
            {
                throw new InputException(path, $"The file does not hold the {announced} that its header announces.");
            }

            using Stream stream = Rewind();
            ReadSizes(stream, path, dimensions);
            byte[] values = new byte[(int)length];
            stream.ReadExactly(values);
            return (sizes, values);
        }
        catch (Exception failure) when (failure is InvalidDataException or EndOfStreamException)
        {
            throw new InputException(path, "The file is damaged or cut short.", inner: failure);
        }

        Stream Rewind()
        {
            file.Position = 0;
            return isCompressed ? new GZipStream(file, CompressionMode.Decompress) : file;
        }
    }

    private static int[] ReadSizes(Stream stream, string path, byte dimensions)
    {
        const byte UnsignedBytes = 8;
        byte[] header = new byte[4 * (1 + dimensions)];
        stream.ReadExactly(header);
        int[] sizes = [.. header.Chunk(4).Skip(1).Select(size => BinaryPrimitives.ReadInt32BigEndian(size))];
        return header is [0, 0, UnsignedBytes, byte rank, ..] && rank == dimensions && sizes.All(size => size > 0)
            ? sizes
            : throw new InputException(path, $"This is not an IDX file of bytes in {dimensions} dimensions.");
    }

    // Stops once it has passed the given number of bytes, and tells how many it met.
    private static long Skip(Stream stream, long enough)
    {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int read; total < enough && (read = stream.Read(buffer)) > 0;)
        {
            total += read;
        }

        return total;
    }
}
