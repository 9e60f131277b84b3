using System.Text;
using Akin.Classification;
using Akin.Files;
using Akin.Imaging;
using Akin.Spotting;

namespace Akin.Cli;

/// <summary>A kind of file that an output could replace.</summary>
/// <param name="Name">What messages call such a file.</param>
/// <param name="Extensions">They decide the kind only where the content does not, as in a file that was cut short.</param>
internal sealed record FileKind(string Name, params string[] Extensions)
{
    // Bytes. Enough for every signature, and for the first fields of learned costs.
    private const int HeadSize = 4096;

    public static FileKind Model { get; } = new("model", ".akin");

    public static FileKind LearnedCosts { get; } = new("learned costs", ".json");

    public static FileKind HitTable { get; } = new("table of hits");

    public static FileKind PredictionTable { get; } = new("table of predictions");

    public static FileKind LessonTable { get; } = new("table of lessons");

    public static FileKind MatrixTable { get; } = new("matrix");

    public static FileKind WebPage { get; } = new("web page", ".html", ".htm");

    public static FileKind NumPyArray { get; } = new("NumPy array", ".npy");

    public static FileKind LibsvmKernel { get; } = new("LIBSVM kernel", ".libsvm");

    private static FileKind Index { get; } = new("index");

    private static FileKind Image { get; } = new("image");

    /// <summary>Such as a transcript or ground truth, which no output may replace.</summary>
    private static FileKind OtherTable { get; } = new("table", ".csv", ".tsv");

    private static FileKind OtherJson { get; } = new("JSON file");

    private static FileKind Other { get; } = new("file");

    /// <summary>The kind of an existing file, by its first bytes or else by its extension.</summary>
    public static FileKind Of(string path)
    {
        FileKind[] named = [Model, LearnedCosts, OtherTable, WebPage, NumPyArray, LibsvmKernel];
        FileKind found = ByContent(path)
            ?? Array.Find(named, kind => kind.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            ?? Other;
        return found == OtherTable && CsvMatrix.IsMatrix(path) ? MatrixTable : found;
    }

    private static FileKind? ByContent(string path)
    {
        using FileStream file = InputFile.Open(path);
        if (ImageFormats.Detect(file) is not null)
        {
            return Image;
        }

        Span<byte> head = stackalloc byte[HeadSize];
        string text = Encoding.UTF8.GetString(head[..file.ReadAtLeast(head, HeadSize, throwOnEndOfStream: false)]);
        bool BeginsWith(string start) => text.AsSpan().TrimStart("\uFEFF \t\r\n").StartsWith(start, StringComparison.Ordinal);
        string header = text.TrimStart('\uFEFF').Split('\n')[0].TrimEnd('\r');
        return ModelFile.IsModel(path) ? Model
            : BeginsWith("SQLite format 3") ? Index
            : BeginsWith("<!doctype html>") ? WebPage
            : header == Spotting.HitTable.Header ? HitTable
            : header == Classification.PredictionTable.Header ? PredictionTable
            : header == TranscriptTable.Header ? LessonTable
            : BeginsWith("{") ? text.Contains("\"operations\"", StringComparison.Ordinal) ? LearnedCosts : OtherJson
            : null;
    }
}
