using System.CommandLine;
using Akin.Spotting;

namespace Akin.Cli;

internal sealed class ListCommand : AkinCommand
{
    private readonly Argument<string> _index = Flags.Index();

    public ListCommand()
        : base("list", "List the pages of an index.", "akin list book.akin") => Add(_index);

    protected override void Run(Invocation call)
    {
        using var book = BookIndex.Open(call.Get(_index));
        IReadOnlyList<PageInfo> pages = book.ListPages();
        if (call.WantsJson)
        {
            call.Terminal.PrintJson(new { Pages = pages.Select(AsJson) });
        }
        else
        {
            call.Terminal.Print(Text.Columns(pages.Select(AsRow).Prepend(["Page", "Lines", "Words", "Lessons", "Scan"])));
        }
    }

    private static object AsJson(PageInfo page) => new
    {
        Page = page.Name,
        page.Lines,
        page.Words,
        page.Lessons,
        page.Width,
        page.Height,
        Scan = page.ScanPath,
        page.HasScan,
        page.Encoder,
    };

    private static string[] AsRow(PageInfo page) =>
        [page.Name, $"{page.Lines}", $"{page.Words}", $"{page.Lessons}", page.HasScan ? "found" : "missing"];
}
