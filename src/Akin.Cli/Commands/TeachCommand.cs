using System.CommandLine;
using Akin.Spotting;

namespace Akin.Cli;

internal sealed class TeachCommand : AkinCommand
{
    private readonly Argument<string> _index = Flags.Index();

    private readonly Argument<string[]> _transcripts = new("TRANSCRIPT")
    {
        Description = "PAGE XML, ALTO, or a table with the columns page, x, y, w, h and text. Words or whole lines.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<int> _threads = Flags.Threads();

    public TeachCommand()
        : base(
            "teach",
            "Learn a book's letters from about a page of transcribed words, so that words can be typed.",
            "akin teach book.akin page-12.xml")
    {
        Add(_index);
        Add(_transcripts);
        Add(_threads);
    }

    protected override void Run(Invocation call)
    {
        using var book = BookIndex.Open(call.Get(_index));
        TeachReport report = book.Teach(call.Get(_transcripts).SelectMany(Transcription.Read), call.Work(_threads));
        foreach (string warning in report.Warnings)
        {
            call.Terminal.Note($"Warning: {warning}");
        }

        call.Summarise(
            report,
            $"Words and lines learned from: {report.Learned:N0}, and {report.Lessons:N0} in all. " +
            $"Letters known: {string.Concat(report.Letters)}");
    }
}
