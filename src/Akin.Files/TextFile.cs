using System.Text;

namespace Akin.Files;

/// <summary>
/// The one reader of text: UTF-8, UTF-16, UTF-32 or Windows-1252, with any line ends. Opening checks the whole file
/// in constant memory; it can then be read any number of times, by one reader at a time.
/// </summary>
internal sealed class TextFile : IDisposable
{
    // Characters. Far above any row of a table, and small enough to hold.
    private const int DefaultLongestLine = 1 << 24;
    private const int BufferSize = 1 << 14;

    private readonly Stream _stream;
    private Encoding _encoding = Encoding.UTF8;

    private TextFile(InputSource source) => (Path, _stream) = (source.Name, source.Open());

    public string Path { get; }

    /// <param name="source">A file or a pipe.</param>
    /// <param name="longestLine">In characters. A file with a longer line is refused before any line is held.</param>
    /// <param name="tooLong">What to tell the user then.</param>
    public static TextFile Open(
        InputSource source, long longestLine = DefaultLongestLine, string tooLong = "The line is too long.")
    {
        var file = new TextFile(source);
        try
        {
            file._encoding = TextEncoding.Detect(file._stream) ?? throw new InputException(
                file.Path, "The text is in a code page that cannot be told from its bytes. Save it as UTF-8.");
            file.CheckLines(longestLine, tooLong);
            return file;
        }
        catch (DecoderFallbackException failure)
        {
            file.Dispose();
            throw new InputException(
                file.Path, $"The text is not valid {file._encoding.WebName}. Save it as UTF-8.", inner: failure);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The text from its start, without a byte-order mark.</summary>
    public TextReader Read()
    {
        _stream.Position = 0;
        return new StreamReader(_stream, _encoding, detectEncodingFromByteOrderMarks: false, BufferSize, leaveOpen: true);
    }

    /// <summary>The lines that are not blank, each with its number from 1.</summary>
    public IEnumerable<(int Number, string Text)> Lines()
    {
        using TextReader reader = Read();
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            // Files that were joined end to end keep their marks.
            string text = line.TrimStart('\uFEFF');
            if (!string.IsNullOrWhiteSpace(text))
            {
                yield return (number, text);
            }
        }
    }

    public void Dispose() => _stream.Dispose();

    private void CheckLines(long longestLine, string tooLong)
    {
        using TextReader reader = Read();
        Span<char> buffer = stackalloc char[BufferSize];
        (int line, long length, char previous) = (1, 0, '\0');
        while (buffer[..reader.Read(buffer)] is { IsEmpty: false } text)
        {
            foreach (char character in text)
            {
                if (character is '\r' or '\n')
                {
                    line += (previous, character) is ('\r', '\n') ? 0 : 1;
                    length = 0;
                }
                else if (character == '\0' || ++length > longestLine)
                {
                    throw new InputException(Path, character == '\0' ? "This is not a text file." : tooLong, line);
                }

                previous = character;
            }
        }
    }
}
