using Akin.Spotting;
using Akin.Spotting.Gradient;

namespace Akin.Benchmarks;

/// <summary>The 44 pages of the nine books in one temporary index, and the queries of each book.</summary>
internal sealed class Library : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("akin-");

    /// <param name="threads">For indexing.</param>
    /// <param name="folder">Of one book's scans, if not all are wanted.</param>
    /// <param name="fast">Whether the fast encoder reads them.</param>
    public Library(int? threads = null, string? folder = null, bool fast = false)
    {
        Index = BookIndex.OpenOrCreate(IndexPath);
        WorkOptions? work = threads is int count ? new() { Threads = count } : null;
        Index.Add([folder ?? Workload.Locate("books")], work, new IndexOptions { Fast = fast });
    }

    public static string[] Books => [.. Directory.GetDirectories(Workload.Locate("books")).Order(StringComparer.Ordinal)];

    public BookIndex Index { get; }

    public string IndexPath => Path.Combine(_folder.FullName, "books.akin");

    /// <summary>The rows of a table that each book has, with the pages named as in the index.</summary>
    public static Transcription[] Read(string table) =>
    [
        .. from book in Books
           from word in Transcription.Read(Path.Combine(book, table))
           select word with { Region = word.Region with { Page = $"{Path.GetFileName(book)}/scans/{word.Region.Page}" } },
    ];

    public static double AveragePrecision(IEnumerable<Region> hits, List<Region> wanted)
    {
        (int total, double sum) = (wanted.Count, 0);
        foreach ((int rank, Region hit) in hits.Index())
        {
            if (wanted.FindIndex(hit.IsSamePlace) is >= 0 and int found)
            {
                wanted.RemoveAt(found);
                sum += (total - wanted.Count) / (rank + 1.0);
            }
        }

        return sum / total;
    }

    /// <summary>The line images of a page that the fast encoder read.</summary>
    public TextLine[] Lines(string page) => GradientEngine.Lines(Index.Store.Read(view => view.Read(view.Snapshot.Page(page))));

    public void Dispose()
    {
        Index.Dispose();
        _folder.Delete(recursive: true);
    }
}
