using System.CommandLine;
using Akin.Files;
using Akin.Spotting;

namespace Akin.Cli;

internal sealed class LessonsCommand : AkinCommand
{
    private readonly Argument<string> _index = Flags.Index();
    private readonly Argument<string[]> _pages = Flags.Pages("Only the lessons of these pages");

    private readonly Option<string?> _at = new("--at")
    {
        Description = "Only the lessons whose box holds this point, or the lesson with this box.",
        HelpName = "PAGE:X,Y[,W,H]",
    };

    private readonly Option<bool> _unused = new("--unused")
    {
        Description = "The lessons whose page was removed or has changed, instead of those in use.",
    };

    private readonly Option<string?> _out = new("--out")
    {
        Description = "Write them to this table, which akin teach reads.",
        HelpName = "FILE.csv",
    };

    private readonly Option<bool> _remove = new("--remove")
    {
        Description = "Remove them, and learn the letters again. Needs PAGE, --at, --unused, or --out to keep a copy.",
    };

    private readonly Option<int> _threads = Flags.Threads();

    public LessonsCommand()
        : base("lessons", "List, export or remove what an index was taught.", "akin lessons book.akin --out lessons.csv")
    {
        Add(_index);
        Add(_pages);
        Array.ForEach<Option>([_at, _unused, _out, _remove, _threads], Add);
    }

    protected override void Run(Invocation call)
    {
        (string? path, bool removes) = (call.Get(_out), call.Get(_remove));
        if (path is not null && !path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException($"--out takes a name that ends in .csv, not '{path}'.");
        }

        if (removes && path is null && call.Get(_pages).Length == 0 && !call.Has(_at) && !call.Get(_unused))
        {
            throw new UsageException("To remove every lesson, keep a copy with --out. Or choose some by PAGE, --at or --unused.");
        }

        Region? place = call.Get(_at) is { } at ? QueryFlags.ParsePlace(at) : null;
        using var book = BookIndex.Open(call.Get(_index));
        Transcription[] lessons = Choose(call, book, place);
        if (path is not null)
        {
            using AtomicFile file = call.CreateOutput(_out, FileKind.LessonTable);
            KeepEarlierExport(path, removes, lessons.Length);
            file.Commit(table => TranscriptTable.Write(table, lessons));
        }

        int removed = removes ? book.RemoveLessons(lessons, call.Work(_threads)) : 0;
        if (path is null && !removes && !call.WantsJson)
        {
            call.Terminal.Print(lessons.Select(each => $"{Text.Printable(each.Region.Spelled)}\t{Text.Printable(each.Text)}"));
            return;
        }

        string[] done =
        [
            .. path is null ? [] : new[] { $"Lessons written to {path}: {lessons.Length:N0}." },
            .. removes ? new[] { $"Lessons removed: {removed:N0}." } : [],
        ];
        call.Summarise(new { Lessons = lessons.Select(AsJson), removed }, string.Join(' ', done));
    }

    /// <summary>An earlier export may be the only copy of lessons that were removed.</summary>
    private static void KeepEarlierExport(string path, bool removes, int lessons)
    {
        if (OutputFile.HasContent(path) && (removes || (lessons == 0 && File.ReadLines(path).Skip(1).Any())))
        {
            string danger = removes ? "--remove would replace it" : "there are no lessons to write in its place";
            throw new UsageException(
                $"{path} may be the only copy of earlier lessons, and {danger}. Choose another name, or delete it first.");
        }
    }

    private static object AsJson(Transcription lesson)
    {
        ((string page, int x, int y, int w, int h), string text) = lesson;
        return new { page, x, y, w, h, text };
    }

    private static bool IsAt(Region box, Region place) =>
        box.Page == place.Page && (place.Width > 0 ? box.IsSamePlace(place) : box.Box.Union(place.Box) == box.Box);

    /// <summary>Whether a name is that of a page, or of its multi-page file.</summary>
    private static bool Names(string name, string page) => page == name || page == name + PageNames.Frame(page);

    private Transcription[] Choose(Invocation call, BookIndex book, Region? place)
    {
        string[] names = call.Get(_pages);
        IReadOnlyList<Transcription> lessons = call.Get(_unused) ? book.UnusedLessons : book.Lessons;
        string[] known = [.. book.Pages.Union(lessons.Select(lesson => lesson.Region.Page))];
        bool IsUnknown(string? name) => name is not null && !Array.Exists(known, page => Names(name, page));
        if (names.Append(place?.Page).FirstOrDefault(IsUnknown) is { } unknown)
        {
            throw new InputException(call.Get(_index), $"The index has no page '{unknown}'. `akin list` gives the exact names.");
        }

        return
        [
            .. from lesson in lessons
               where names.Length == 0 || Array.Exists(names, name => Names(name, lesson.Region.Page))
               where place is null || IsAt(lesson.Region, place)
               select lesson,
        ];
    }
}
