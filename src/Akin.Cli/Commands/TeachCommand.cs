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

    private readonly Option<int> _seed = Flags.Seed();
    private readonly Option<int> _threads = Flags.Threads();
    private readonly ClusterFlags _cluster;

    public TeachCommand()
        : base(
            "teach",
            "Learn a book's hand or type, in any script, from about three transcribed pages.",
            "akin teach book.akin page-12.xml")
    {
        Add(_index);
        Add(_transcripts);
        Add(_seed);
        Add(_threads);
        _cluster = new ClusterFlags(this);
    }

    protected override void Run(Invocation call)
    {
        using var book = BookIndex.Open(call.Get(_index));
        Transcription[] lessons = [.. call.Get(_transcripts).SelectMany(Transcription.Read)];
        var options = new TeachOptions { Seed = call.Get(_seed) };
        TeachReport report = _cluster.Run(call, call.Work(_threads), work => book.Teach(lessons, work, options));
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
