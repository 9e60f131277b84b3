using System.CommandLine;
using Akin.Imaging;
using Akin.Spotting;

namespace Akin.Cli;

internal sealed class IndexCommand : AkinCommand
{
    private readonly Argument<string[]> _scans = new("SCAN_OR_FOLDER")
    {
        Description = "Scanned pages, multi-page TIFFs and PDFs, and folders to search for them at any depth.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _out = new("--out")
    {
        Description = "The index to make or to add to. Only new and changed pages are read, so this also resumes.",
        HelpName = "INDEX",
        Required = true,
    };

    private readonly Option<bool> _fast = new("--fast")
    {
        Description = "Use a cheaper encoder, for long runs of clean print. Typed words then need a taught page.",
    };

    private readonly Option<string?> _debug = new("--debug")
    {
        Description = "Read every page again, and draw its lines and words in this folder.",
        HelpName = "DIR",
    };

    private readonly ImageFlags _work;
    private readonly ClusterFlags _cluster;

    public IndexCommand()
        : base("index", "Make scanned pages searchable.", "akin index scans --out book.akin")
    {
        Add(_scans);
        Add(_out);
        Add(_fast);
        Add(_debug);
        _work = new ImageFlags(this);
        _cluster = new ClusterFlags(this);
    }

    protected override void Run(Invocation call)
    {
        (string[] scans, string path, string? debug) = (call.Get(_scans), call.Get(_out), call.Get(_debug));
        if (debug is not null && Array.Exists(scans, scan => IsWithin(debug, scan)))
        {
            throw new UsageException("--debug names a folder among the scans, whose drawings would be indexed next time.");
        }

        if (debug is not null && _cluster.IsGiven(call))
        {
            throw new UsageException("--debug draws on this machine, so it does not go with --cluster.");
        }

        // A mistyped folder should not leave an empty index behind.
        _ = ImageFiles.Find(scans.Where(scan => !Path.Exists(scan) || !File.Exists(path))).Count();
        (IndexReport report, int pages) = _cluster.Run(call, _work.Read(call), work =>
        {
            using var book = BookIndex.OpenOrCreate(path);
            return (book.Add(scans, work, new IndexOptions { Fast = call.Get(_fast), DebugFolder = debug }), book.Pages.Count);
        });
        foreach (string page in report.BlankPages)
        {
            call.Terminal.Note($"No text was found on {page}.");
        }

        foreach (string warning in report.Warnings)
        {
            call.Terminal.Note($"Warning: {warning}");
        }

        call.Summarise(
            new { Index = path, pages, report.Indexed, report.Unchanged, report.Words, report.BlankPages, report.Warnings },
            $"Pages in {path}: {pages:N0}. Indexed now: {report.Indexed:N0}, with about {report.Words:N0} words. " +
            $"Unchanged: {report.Unchanged:N0}.");
    }

    private static bool IsWithin(string path, string folder) =>
        Path.GetRelativePath(folder, path) is var relative && !Path.IsPathRooted(relative)
            && relative.Split(Path.DirectorySeparatorChar)[0] != "..";
}
