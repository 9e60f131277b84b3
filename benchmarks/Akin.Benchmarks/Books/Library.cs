using Akin.Spotting;

namespace Akin.Benchmarks;

/// <summary>The 44 pages of the nine books in one temporary index, and the queries of each book.</summary>
internal sealed class Library : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("akin-");

    /// <param name="threads">For indexing.</param>
    public Library(int? threads = null)
    {
        Index = BookIndex.OpenOrCreate(Path.Combine(_folder.FullName, "books.akin"));
        Index.Add([Workload.Locate("books")], threads is int count ? new() { Threads = count } : null);
    }

    public static string[] Books => [.. Directory.GetDirectories(Workload.Locate("books")).Order(StringComparer.Ordinal)];

    public BookIndex Index { get; }

    /// <summary>The rows of a table that each book has, with the pages named as in the index.</summary>
    public static Transcription[] Read(string table) =>
    [
        .. from book in Books
           from word in Transcription.Read(Path.Combine(book, table))
           select word with { Region = word.Region with { Page = $"{Path.GetFileName(book)}/scans/{word.Region.Page}" } },
    ];

    public void Dispose()
    {
        Index.Dispose();
        _folder.Delete(recursive: true);
    }
}
