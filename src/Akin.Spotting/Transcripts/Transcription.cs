using Akin.Files;

namespace Akin.Spotting;

/// <summary>The text of a word or of a whole line, and where it stands.</summary>
/// <param name="Region">The page, named as the transcript names it, and the box around the text.</param>
/// <param name="Text">What is printed there.</param>
public sealed record Transcription(Region Region, string Text)
{
    /// <summary>Where this was read; null if it was made in code. It takes no part in equality.</summary>
    internal TranscriptSource? Source { get; init; }

    /// <summary>If an index listed this, the hash of the scan that it holds for. It takes no part in equality.</summary>
    internal string? ScanHash { get; init; }

    /// <summary>Reads PAGE XML, ALTO, or a table with the columns page, x, y, w, h and text, whichever the file holds.</summary>
    /// <remarks>
    /// A line is given word by word where the file has the words' boxes. Text is put in NFC, and entries without any are
    /// left out. Boxes keep the file's units, which in ALTO need not be pixels; teaching scales them to the scan.
    /// </remarks>
    /// <exception cref="InputException">The file is none of these, or is damaged.</exception>
    public static IReadOnlyList<Transcription> Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        using TextFile file = TextFile.Open(path);
        return XmlTranscript.Open(file) switch
        {
            null => TranscriptTable.Read(file),
            { Root.Name.LocalName: "PcGts" } xml => [.. PageXml.Read(xml)],
            { Root.Name.LocalName: "alto" } xml => [.. Alto.Read(xml)],
            var xml => throw xml.Error(xml.Root, $"This XML begins with <{xml.Root.Name.LocalName}>. Use PAGE XML or ALTO."),
        };
    }

    /// <summary>Writes a CSV file that <see cref="Read"/> reads back. It appears whole, or not at all.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, IEnumerable<Transcription> transcriptions)
    {
        ArgumentNullException.ThrowIfNull(path);
        ArgumentNullException.ThrowIfNull(transcriptions);
        using var file = new AtomicFile(path);
        file.Commit(table => TranscriptTable.Write(table, transcriptions));
    }

    /// <summary>Whether both give the same text for the same region.</summary>
    public bool Equals(Transcription? other) => other is not null && Region == other.Region && Text == other.Text;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Region, Text);
}
