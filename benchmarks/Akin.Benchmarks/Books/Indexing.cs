using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using BenchmarkDotNet.Attributes;

namespace Akin.Benchmarks;

/// <summary>The 44 pages on one thread. Tesseract loads its language model once a book; Akin's time includes its JIT.</summary>
[SingleCalls(1)]
[SuppressMessage("Performance", "CA1822", Justification = "Benchmarks are instance methods.")]
public class Indexing
{
    [Benchmark(Baseline = true)]
    public int Tesseract() => Library.Books.Sum(book =>
    {
        string language = File.ReadAllText(Path.Combine(book, "language")).Trim();
        using Process tesseract = Process.Start(new ProcessStartInfo("tesseract", ["-", "-", "-l", language, "quiet", "tsv"])
        {
            Environment = { ["OMP_THREAD_LIMIT"] = "1" },
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        })!;
        Array.ForEach(Directory.GetFiles(Path.Combine(book, "scans")), tesseract.StandardInput.WriteLine);
        tesseract.StandardInput.Close();
        int rows = tesseract.StandardOutput.ReadToEnd().Count('\n');
        return rows > 500 ? rows : throw new InvalidOperationException($"Tesseract did not read {book}.");
    });

    [Benchmark]
    public int Akin() => Index(fast: false);

    [Benchmark]
    public int AkinFast() => Index(fast: true);

    private static int Index(bool fast)
    {
        using var library = new Library(threads: 1, fast: fast);
        return library.Index.Pages.Count;
    }
}
