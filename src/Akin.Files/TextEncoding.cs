using System.Text;

namespace Akin.Files;

/// <summary>Detects the encoding of a text file. The Unicode encodings that it gives throw on invalid bytes.</summary>
internal static class TextEncoding
{
    private const int BufferSize = 1 << 14;

    // Western words hold few accents in a row. Cyrillic, Greek and East Asian ones consist of such bytes.
    private const int LongestWesternRun = 3;

    private static readonly Encoding Utf8 = new UTF8Encoding(true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16 = new UnicodeEncoding(bigEndian: false, true, throwOnInvalidBytes: true);
    private static readonly Encoding Utf16BigEndian = new UnicodeEncoding(bigEndian: true, true, throwOnInvalidBytes: true);

    // UTF-32's mark begins with UTF-16's, so it comes first.
    private static readonly Encoding[] Marked =
        [new UTF32Encoding(false, true, true), new UTF32Encoding(true, true, true), Utf8, Utf16, Utf16BigEndian];

    // Windows-1252 has no character for these, or only the florin, and Shift JIS is full of them.
    private static ReadOnlySpan<byte> NotWestern => [0x81, 0x83, 0x8D, 0x8F, 0x90, 0x9D];

    /// <summary>Null for a code page that is plainly not Windows-1252.</summary>
    public static Encoding? Detect(Stream stream)
    {
        Span<byte> start = stackalloc byte[1024];
        start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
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

        // A binary file is refused later, as such.
        return !IsLegacy(stream) ? Utf8
            : start.Contains<byte>(0) || LooksWestern(stream) ? CodePagesEncodingProvider.Instance.GetEncoding(1252)
            : null;
    }

    // A file that is partly UTF-8 is damaged or mixed, and reading it as Windows-1252 would garble the good part.
    private static bool IsLegacy(Stream stream)
    {
        stream.Position = 0;
        using var reader = new StreamReader(stream, Encoding.UTF8, false, BufferSize, leaveOpen: true);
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

    // Judged on the whole, so that one odd word does not refuse a long file.
    private static bool LooksWestern(Stream stream)
    {
        stream.Position = 0;
        (long usual, long odd, int run) = (0, 0, 0);
        for (int next; (next = stream.ReadByte()) >= 0;)
        {
            run = next < 0x80 ? 0 : Math.Min(run, LongestWesternRun) + 1;
            if (run > 0)
            {
                _ = run > LongestWesternRun || NotWestern.Contains((byte)next) ? odd++ : usual++;
            }
        }

        return 10 * odd <= usual;
    }
}
