namespace Akin.Spotting.Tests;

/// <summary>An index of synthetic pages that a release wrote, which every later one must open. Never make it again.</summary>
internal sealed class Fixture(string name)
{
    /// <summary>
    /// It has scans/1.png, which lies beside it and was taught, and more.tif#1, which is blank, and #2, whose scan is gone.
    /// words.tsv has the words of all, as they were printed.
    /// </summary>
    public static Fixture Small { get; } = new("format-1");

    /// <summary>
    /// It has 1.png, taught by word; vol2/2.png, skewed and taught by line; all.tif with a blank second page; gone.png,
    /// taught and then deleted; and changed.png, replaced after it was taught unused-lessons.tsv. lessons.tsv has all its
    /// other lessons, and answers/ what the release's matchers found for queries.tsv with --top 6.
    /// </summary>
    public static Fixture Volumes { get; } = new("format-1-volumes");

    public string this[string file] => Path.Join(SharedData.Checkout, "tests/Akin.Spotting.Tests/Fixtures", name, file);

    public IReadOnlyList<Transcription> Words => field ??= Transcription.Read(this["words.tsv"]);

    /// <summary>Copies the index and its scans, and gives the path of the index.</summary>
    public string CopyTo(Scratch scratch)
    {
        foreach (string scan in Directory.GetFiles(this["scans"], "*", SearchOption.AllDirectories))
        {
            scratch.Write(Path.GetRelativePath(this[""], scan), File.ReadAllBytes(scan));
        }

        return scratch.Write("book.akin", File.ReadAllBytes(this["book.akin"]));
    }
}
