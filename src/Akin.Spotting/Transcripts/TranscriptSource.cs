namespace Akin.Spotting;

/// <summary>Where a <see cref="Transcription"/> was read.</summary>
/// <param name="File">The transcript, as it was given.</param>
/// <param name="Line">The line in it, from 1.</param>
/// <param name="PageSize">The size that the transcript declares for the page, in the units of its boxes.</param>
internal sealed record TranscriptSource(string File, int Line, (double Width, double Height)? PageSize = null)
{
    private static readonly string[] FormatEndings = [".page", ".alto"];

    /// <summary>XML is made for one scan and often named after it. A table may cover any pages, whatever its name.</summary>
    public bool IsXml { get; init; }

    /// <summary>A transcript's name without .xml, .page.xml or the like.</summary>
    public static string StemOf(string file)
    {
        string stem = Path.GetFileNameWithoutExtension(file);
        return FormatEndings.Contains(Path.GetExtension(stem), StringComparer.OrdinalIgnoreCase)
            ? Path.GetFileNameWithoutExtension(stem)
            : stem;
    }
}
