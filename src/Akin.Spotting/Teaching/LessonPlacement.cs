using System.Text.RegularExpressions;
using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Puts transcriptions on the pages that they mean, and checks that their boxes hold text there.</summary>
internal sealed partial class LessonPlacement(IndexView view, WorkOptions work)
{
    private const string NoBoxFits =
        "No box holds text that could be its own. Boxes are in the pixels of the scan, as x, y, width and height.";

    private readonly IndexSnapshot _index = view.Snapshot;

    [GeneratedRegex(@"0*([0-9]+)(\.\w+)?$", RegexOptions.NonBacktracking)]
    private static partial Regex NumberBeforeExtension { get; }

    /// <summary>The usable lessons, under their pages' own names and in their scans' pixels, and what was left out.</summary>
    /// <exception cref="InputException">None is usable.</exception>
    public (List<Transcription> Lessons, List<string> Warnings) Place(IReadOnlyList<Transcription> given)
    {
        (List<Transcription> placed, List<string> warnings) = ([], []);
        foreach (var page in given.GroupBy(lesson => (lesson.Source?.File, lesson.Region.Page)))
        {
            if (PagesMeant(page.First()) is [int position])
            {
                placed.AddRange(page.Select(lesson => Scale(lesson, _index.Pages[position].Stored)));
            }
            else
            {
                warnings.Add(Warning(page.First(), _index.Names.WhyNotFound(page.Key.Page)));
            }
        }

        // Of two lessons in one box the later counts.
        ILookup<bool, Transcription> byFit =
            ByWhetherTheyHoldText(placed.AsEnumerable().Reverse().DistinctBy(lesson => lesson.Region).Reverse());
        if (!byFit[true].Any())
        {
            throw given.Count == 0 ? new InputException(view.Path, "There are no words to teach.")
                : placed.Count == 0 ? Fault(given[0], _index.Names.WhyNotFound(given[0].Region.Page))
                : Fault(placed[0], NoBoxFits);
        }

        if (byFit[false].ToList() is [Transcription first, ..] missed)
        {
            string cause = $"The box of '{first.Text}' holds no text that could be it. Left out like this: {missed.Count}.";
            warnings.Add(Warning(first, cause));
        }

        return ([.. byFit[true]], warnings);
    }

    private static Transcription Scale(Transcription lesson, StoredPage page)
    {
        Region place = lesson.Region;
        (double width, double height) = lesson.Source?.PageSize ?? (page.Width, page.Height);
        int X(int x) => int.CreateSaturating(Math.Round(x * (page.Width / width)));
        int Y(int y) => int.CreateSaturating(Math.Round(y * (page.Height / height)));
        return lesson with { Region = new Region(page.Name, X(place.X), Y(place.Y), X(place.Width), Y(place.Height)) };
    }

    private static string LastNumber(string name) => NumberBeforeExtension.Match(name).Groups[1].Value;

    private ILookup<bool, Transcription> ByWhetherTheyHoldText(IEnumerable<Transcription> lessons) => work
        .Map("Finding the words", lessons.GroupBy(lesson => lesson.Region.Page).ToList(), onPage =>
        {
            StoredPage page = _index.Page(onPage.Key);
            return view.EngineOf(page).HoldText(view.Read(page), [.. onPage]).Zip(onPage);
        })
        .SelectMany(page => page).ToLookup(each => each.First, each => each.Second);

    /// <summary>
    /// XML often names its scan as another tool stored it. Then the file's own name may be the scan's, and failing that
    /// the page of the declared size whose name ends in the same number is taken.
    /// </summary>
    private int[] PagesMeant(Transcription lesson)
    {
        int[] named = _index.Names.Find(lesson.Region.Page);
        if (named.Length > 0 || lesson.Source is not { IsXml: true } source)
        {
            return named;
        }

        string number = LastNumber(lesson.Region.Page);
        bool IsLike(StoredPage page) =>
            (page.Width, page.Height) == source.PageSize && number.Length > 0 && LastNumber(page.Name) == number;
        string namesake = $"{TranscriptSource.StemOf(source.File)}.xml{PageNames.Frame(lesson.Region.Page)}";
        return _index.Names.Find(namesake) is [_, ..] namesakes
            ? namesakes
            : [.. Enumerable.Range(0, _index.Pages.Count).Where(page => IsLike(_index.Pages[page].Stored))];
    }

    private string Warning(Transcription lesson, string cause) => lesson.Source is null ? cause : Fault(lesson, cause).Message;

    private InputException Fault(Transcription lesson, string cause) =>
        new(lesson.Source?.File ?? view.Path, cause, lesson.Source?.Line);
}
