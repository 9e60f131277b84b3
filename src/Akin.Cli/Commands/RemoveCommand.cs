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
        (string[] removed, int lessons) = Remove(call, book, named);
        int pages = book.Pages.Count;
        string kept = lessons == 0 ? "" : $" Their lessons are kept, but not used: {lessons:N0}. See `akin lessons --unused`.";
        call.Summarise(
            new { Index = path, pages, removed, KeptLessons = lessons },
            $"Pages removed: {removed.Length:N0}. Pages in {path}: {pages:N0}.{kept}");
    }

    private (string[] Pages, int UnusedLessons) Remove(Invocation call, BookIndex book, string[] pages)
    {
        try
        {
            return book.RemovePages(
                pages, call.Get(_missing), new() { Progress = call.Terminal, CancellationToken = call.Cancellation });
        }
        catch (ArgumentException wrong)
        {
            throw new InputException(call.Get(_index), $"{wrong.Message} No page was removed.", inner: wrong);
        }
    }
}
