using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>An alphabet as bytes: its letters, the network's weights in half precision, and a SHA-256 of all that.</summary>
internal static class AlphabetCodec
{
    public static byte[] Encode(Alphabet alphabet)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(alphabet.Letters.Count);
        foreach (Letter letter in alphabet.Letters)
        {
            writer.Write(letter.Text);
            writer.Write(letter.Forms.Length);
            Array.ForEach(letter.Forms, form => Write(writer, form));
            writer.Write(letter.Pictures.Length);
            foreach (GreyImage picture in letter.Pictures)
            {
                writer.Write(picture.Width);
                writer.Write(picture.Pixels);
            }
        }

        Write(writer, alphabet.Network.Hidden);
        Write(writer, alphabet.Network.Output);
        writer.Write(SHA256.HashData(stream.ToArray()));
        return stream.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are no alphabet.</exception>
    public static Alphabet Decode(byte[] bytes)
    {
        const int Hash = SHA256.HashSizeInBytes;
        if (bytes.Length < Hash || !SHA256.HashData(bytes.AsSpan(..^Hash)).AsSpan().SequenceEqual(bytes.AsSpan(^Hash)))
        {
            throw new InvalidDataException("The taught letters are damaged.");
        }

        using var reader = new BinaryReader(new MemoryStream(bytes));
        T[] Many<T>(Func<T> read) => [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => read())];
        GreyImage Picture(int width) => new(width, TextLine.Rows, reader.ReadBytes(width * TextLine.Rows));
        Letter[] letters = Many(() =>
            new Letter(reader.ReadString(), Many(() => Read(reader))) { Pictures = Many(() => Picture(reader.ReadInt32())) });
        return new Alphabet(letters, _ => new Network(Read(reader), Read(reader)));
    }

    private static void Write(BinaryWriter writer, Matrix matrix)
    {
        writer.Write(matrix.Rows);
        writer.Write(matrix.Columns);
        Span<Half> halves = new Half[matrix.Columns];
        for (int row = 0; row < matrix.Rows; row++)
        {
            TensorPrimitives.ConvertToHalf(matrix[row], halves);
            writer.Write(MemoryMarshal.AsBytes(halves));
        }
    }

    private static Matrix Read(BinaryReader reader)
    {
        var matrix = new Matrix(reader.ReadInt32(), reader.ReadInt32());
        Span<Half> halves = new Half[matrix.Columns];
        for (int row = 0; row < matrix.Rows; row++)
        {
            reader.ReadExactly(MemoryMarshal.AsBytes(halves));
            TensorPrimitives.ConvertToSingle(halves, matrix[row]);
        }

        return matrix;
    }
}
