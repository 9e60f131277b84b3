using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>An alphabet as bytes: its letters, the perceptron's weights in half precision, and a SHA-256 of all that.</summary>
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

        Write(writer, alphabet.Perceptron.Hidden);
        Write(writer, alphabet.Perceptron.Output);
        writer.Write(SHA256.HashData(stream.ToArray()));
        return stream.ToArray();
    }

    /// <exception cref="InvalidDataException">The bytes are no alphabet.</exception>
    public static Alphabet Decode(byte[] bytes)
    {
        const int Hash = SHA256.HashSizeInBytes;
        if (bytes.Length < Hash || !SHA256.HashData(bytes.AsSpan(..^Hash)).AsSpan().SequenceEqual(bytes.AsSpan(^Hash)))
        {
            throw Damaged();
        }

        // The hash detects damage. The checks of sizes are for a file that another program wrote.
        using var reader = new BinaryReader(new MemoryStream(bytes, 0, bytes.Length - Hash));
        Letter[] letters = ReadMany(reader, ReadLetter);
        return new Alphabet(letters, parts =>
        {
            Matrix hidden = ReadMatrix(reader, Perceptron.HiddenUnits), output = ReadMatrix(reader, parts);
            return (hidden.Rows, output.Rows) == (Perceptron.Inputs, Perceptron.HiddenUnits)
                ? new(hidden, output)
                : throw Damaged();
        });
    }

    private static InvalidDataException Damaged() => new("The taught letters cannot be read.");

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

    private static Letter ReadLetter(BinaryReader reader)
    {
        string text = Encoding.UTF8.GetString(reader.ReadBytes(Bounded(reader, ReadLength(reader), 1)));
        Matrix[] forms = ReadMany(reader, _ => ReadMatrix(reader, FrameFeatures.Size));
        GreyImage[] pictures = ReadMany(reader, ReadPicture);
        bool fits = text.Length > 0 && forms.Length > 0 && Array.TrueForAll(forms, form => form.Rows == forms[0].Rows)
            && (pictures.Length == 2 || text == Spelling.Space);
        return fits ? new Letter(text, forms) { Pictures = pictures } : throw Damaged();
    }

    private static int ReadLength(BinaryReader reader)
    {
        try
        {
            return reader.Read7BitEncodedInt();
        }
        catch (FormatException)
        {
            throw Damaged();
        }
    }

    private static GreyImage ReadPicture(BinaryReader reader)
    {
        int width = Bounded(reader, reader.ReadInt32(), TextLine.Rows);
        return width > 0 ? new GreyImage(width, TextLine.Rows, reader.ReadBytes(width * TextLine.Rows)) : throw Damaged();
    }

    private static T[] ReadMany<T>(BinaryReader reader, Func<BinaryReader, T> read) =>
        [.. Enumerable.Range(0, Bounded(reader, reader.ReadInt32(), sizeof(int))).Select(_ => read(reader))];

    /// <summary>A count, if the bytes that are left can hold so many items.</summary>
    private static int Bounded(BinaryReader reader, int count, long bytesEach) =>
        count >= 0 && count * bytesEach <= reader.BaseStream.Length - reader.BaseStream.Position ? count : throw Damaged();

    private static Matrix ReadMatrix(BinaryReader reader, int columns)
    {
        int rows = Bounded(reader, reader.ReadInt32(), (long)columns * Unsafe.SizeOf<Half>());
        Matrix matrix = rows > 0 && columns > 0 && reader.ReadInt32() == columns ? new(rows, columns) : throw Damaged();
        Span<Half> halves = new Half[matrix.Columns];
        for (int row = 0; row < matrix.Rows; row++)
        {
            reader.ReadExactly(MemoryMarshal.AsBytes(halves));
            TensorPrimitives.ConvertToSingle(halves, matrix[row]);
        }

        return TensorPrimitives.IsFiniteAll<float>(matrix.Values) ? matrix : throw Damaged();
    }
}
