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

    private static readonly Encoding Utf8 = new UTF8Encoding(true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16 = new UnicodeEncoding(bigEndian: false, true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16BigEndian = new UnicodeEncoding(bigEndian: true, true, throwOnInvalidBytes: true);

    // UTF-32's mark begins with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked =
        [new UTF32Encoding(false, true, true), new UTF32Encoding(true, true, true), Utf8, Utf16, Utf16BigEndian];

    private readonly Stream _stream;
    private Encoding _encoding = Utf8;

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
            file._encoding = file.DetectEncoding();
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
    public TextReader Read() => Read(_encoding);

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

    private StreamReader Read(Encoding encoding)
    {
        _stream.Position = 0;
        return new StreamReader(_stream, encoding, detectEncodingFromByteOrderMarks: false, BufferSize, leaveOpen: true);
    }

    private Encoding DetectEncoding()
    {
        Span<byte> start = stackalloc byte[1024];
        start = start[.._stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        foreach (Encoding encoding in Marked)
        {
            if (start.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        // Unmarked UTF-16 shows by the zero halves of its ASCII characters, which all fall on one side.
        Span<int> zeros = [0, 0];
        for (int i = 0; i < start.Length; i++)
        {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }

        if (Math.Abs(zeros[1] - zeros[0]) > start.Length / 4)
        {
            return zeros[1] > zeros[0] ? Utf16 : Utf16BigEndian;
        }

        return IsLegacy() ? CodePagesEncodingProvider.Instance.GetEncoding(1252)! : Utf8;
    }

    // A file that is partly UTF-8 is damaged or mixed, and reading it as Windows-1252 would garble the good part.
    private bool IsLegacy()
    {
        using StreamReader reader = Read(Encoding.UTF8);
        Span<char> buffer = stackalloc char[BufferSize];
        long valid = 0, invalid = 0;
        while (buffer[..reader.Read(buffer)] is { IsEmpty: false } text)
        {
            for (int at; (at = text.IndexOfAnyExceptInRange('\0', '\x7F')) >= 0; text = text[(at + 1)..])
            {
                _ = text[at] == '\uFFFD' ? invalid++ : valid++;
            }
        }

        return invalid > valid;
    }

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
