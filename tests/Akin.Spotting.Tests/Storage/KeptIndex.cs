namespace Akin.Spotting.Tests;

/// <summary>
/// An index that the first release wrote, which every later one must open: never make it again. It has the synthetic pages
/// scans/1.png, which lies beside it and was taught, and more.tif#1, which is blank, and #2, whose scan is gone.
/// words.tsv has the words of all, as they were printed.
/// </summary>
internal static class KeptIndex
{
    private static readonly string Folder = Path.Join(SharedData.Checkout, "tests/Akin.Spotting.Tests/Fixtures/format-1");

    public static IReadOnlyList<Transcription> Words { get; } = Transcription.Read(Path.Join(Folder, "words.tsv"));

    /// <summary>Copies the index and its scan, and gives the path of the index.</summary>
    public static string CopyTo(Scratch scratch)
    {
        scratch.Write("scans/1.png", File.ReadAllBytes(Path.Join(Folder, "scans/1.png")));
        return scratch.Write("book.akin", File.ReadAllBytes(Path.Join(Folder, "book.akin")));
    }
}
