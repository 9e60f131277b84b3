using System.CommandLine;
using Akin.Spotting;

namespace Akin.Cli;

internal sealed class RemoveCommand : AkinCommand
{
    private readonly Argument<string> _index = Flags.Index();
    private readonly Argument<string[]> _pages = Flags.Pages("The pages to remove");
    private readonly Option<bool> _missing = new("--missing") { Description = "Remove the pages whose scans are gone." };

    public RemoveCommand()
        : base("remove", "Remove pages from an index. Their scans and their lessons stay.", "akin remove book.akin 0018.tif")
    {
        Add(_index);
        Add(_pages);
        Add(_missing);
    }

    protected override void Run(Invocation call)
    {
        (string path, string[] named) = (call.Get(_index), call.Get(_pages));
        if (named.Length == 0 && !call.Get(_missing))
        {
            throw new UsageException("Name the pages to remove, or give --missing.");
        }

        using var book = BookIndex.Open(path);
        IReadOnlyList<PageInfo> before = book.ListPages();
        HashSet<string> removed = [.. Remove(call, book, [.. named, .. call.Get(_missing) ? Missing(path, before) : []])];
        PageInfo[] gone = [.. before.Where(page => removed.Contains(page.Name))];
        (int pages, int lessons) = (book.Pages.Count, gone.Sum(page => page.Lessons));
        string kept = lessons == 0 ? "" : $" Their lessons are kept, but not used: {lessons:N0}. See `akin lessons --unused`.";
        call.Summarise(
            new { Index = path, pages, Removed = gone.Select(page => page.Name), KeptLessons = lessons },
            $"Pages removed: {gone.Length:N0}. Pages in {path}: {pages:N0}.{kept}");
    }

    private static string[] Missing(string path, IReadOnlyList<PageInfo> pages)
    {
        string[] missing = [.. pages.Where(page => !page.HasScan).Select(page => page.Name)];
        return missing.Length == 0 || missing.Length < pages.Count
            ? missing
            : throw new InputException(
                path,
                $"All its scans are missing, such as {pages[0].ScanPath}, so no page was removed. If they have moved, index " +
                "them in their new place. To remove pages all the same, name them.");
    }

    private IReadOnlyList<string> Remove(Invocation call, BookIndex book, string[] pages)
    {
        try
        {
            return book.Remove(pages, new() { Progress = call.Terminal, CancellationToken = call.Cancellation });
        }
        catch (ArgumentException wrong)
        {
            throw new InputException(call.Get(_index), $"{wrong.Message} No page was removed.", inner: wrong);
        }
    }
}
