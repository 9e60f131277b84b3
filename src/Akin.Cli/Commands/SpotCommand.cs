using System.CommandLine;
using Akin.Files;
using Akin.Spotting;

namespace Akin.Cli;

internal sealed class SpotCommand : AkinCommand
{
    private readonly Argument<string> _index = Flags.Index();
    private readonly QueryFlags _queries;
    private readonly Option<int> _top = Flags.Count("--top", "The most hits for each query.", new SpotOptions().Top);
    private readonly Option<string> _matcher = Flags.Choice("--matcher", "How words are compared.", Matchers.ByName.Keys, "auto");

    private readonly Option<bool> _matchCase = new("--match-case")
    {
        Description = "Find a word that is typed in lower case only in lower case. One with a capital is always found as typed.",
    };

    private readonly Option<string?> _out = new("--out")
    {
        Description = "Write the hits to this file instead: a table, or a sheet of word pictures.",
        HelpName = "FILE.csv|.html",
    };

    private readonly ImageFlags _work;

    public SpotCommand()
        : base(
            "spot",
            "Find a word in an index: by a place on a page, by a cropped image, or typed.",
            "akin spot book.akin --at 0018.tif:400,380 --out hits.html")
    {
        Add(_index);
        _queries = new QueryFlags(this);
        Add(_top);
        Add(_matcher);
        Add(_matchCase);
        Add(_out);
        _work = new ImageFlags(this);
    }

    protected override void Run(Invocation call)
    {
        string? path = call.Get(_out);
        string? format = Path.GetExtension(path)?.ToUpperInvariant();
        if (format is not (null or ".CSV" or ".HTML" or ".HTM"))
        {
            throw new UsageException($"--out takes a name that ends in .csv or .html, not '{path}'.");
        }

        AskedQuery[] queries = _queries.Read(call);
        using var book = BookIndex.Open(call.Get(_index));
        using AtomicFile? file =
            path is null ? null : call.CreateOutput(_out, format == ".CSV" ? FileKind.HitTable : FileKind.WebPage);
        Answer[] answers = Search(call, book, queries);
        if (file is null)
        {
            call.PrintResults(answers, AsJson, answer => answer.Result.Hits.Select(hit => AsRow(answer, hit)));
            return;
        }

        file.Commit(format == ".CSV"
            ? table => HitTable.Write(table, answers)
            : sheet => HitSheet.Write(sheet, answers, book, _work.Read(call)));
        int matches = answers.Sum(answer => answer.Result.Hits.Count(hit => hit.IsMatch));
        call.Summarise(new { Results = answers.Select(AsJson) }, $"Wrote {path}. Hits taken for the same word: {matches:N0}.");
    }

    private static object AsJson(Answer answer) => new
    {
        answer.Query,
        Hits = answer.Result.Hits.Select(hit => new
        {
            hit.Region.Page,
            hit.Region.X,
            hit.Region.Y,
            W = hit.Region.Width,
            H = hit.Region.Height,
            hit.Distance,
            Match = hit.IsMatch,
        }),
        answer.Result.Warnings,
    };

    private static string[] AsRow(Answer answer, Hit hit) =>
        [answer.Query, hit.Region.Spelled, $"{hit.Distance:F4}", hit.IsMatch ? "match" : "-"];

    private Answer[] Search(Invocation call, BookIndex book, AskedQuery[] queries)
    {
        var options = new SpotOptions
        {
            Top = call.Get(_top),
            Matcher = Matchers.ByName[call.Get(_matcher)],
            MatchCase = call.Get(_matchCase),
        };
        WorkOptions work = _work.Read(call);

        // Many queries share the cores better than the parts of one do.
        WorkOptions each = work with { Threads = queries.Length >= work.Threads ? 1 : work.Threads };
        Answer Ask(AskedQuery asked)
        {
            try
            {
                return new Answer(asked.Name, book.Spot(asked.Query, options, each));
            }
            catch (ArgumentException wrong)
            {
                throw new InputException(asked.File ?? call.Get(_index), wrong.Message, asked.Line, wrong);
            }
        }

        Answer[] answers = [.. (each.Threads == 1 ? work : work with { Threads = 1 }).Map("Searching", queries, Ask)];
        foreach ((string query, SpotResult result) in answers)
        {
            string[] more = result.Hits.Count == options.Top && result.Hits[^1].IsMatch && !call.Has(_top)
                ? ["All the hits are matches. Raise --top to see the rest."]
                : [];
            foreach (string warning in result.Warnings.Concat(more))
            {
                call.Terminal.Note($"Warning for {query}: {warning}");
            }
        }

        return answers;
    }
}
