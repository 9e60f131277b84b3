using System.Text;
using Akin.Imaging;
using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Answers one query: checks its places, gives it to each engine that has pages, and merges their hits.</summary>
internal sealed class Spotter(IndexView view, WorkOptions work)
{
    // The paper around an example that is cut out for another engine, as a share of its height.
    private const float CropMargin = 0.15f;

    private const string HowToTeach =
        "Teach it about a page of words in `akin serve`, or run `akin teach INDEX TRANSCRIPT` with PAGE XML, ALTO or a " +
        "table of page, x, y, w, h and text.";

    private IReadOnlyList<PageSet> _pageSets = view.PageSets;

    public SpotResult Spot(Query query, SpotOptions options)
    {
        (Region[] right, Region[] wrong) = ([.. options.Right.Select(Check)], [.. options.Wrong.Select(Check)]);
        PageSet ForMatcher(PageSet pages) => options.Matcher == Matcher.Auto ? pages : view.WithPaperMatchers(pages, work);
        _pageSets = [.. view.PageSets.Select(ForMatcher)];
        EngineResult? Search(PageSet pages, EngineQuery asked)
        {
            Region[] Own(Region[] marks) => Array.FindAll(marks, mark => Holds(pages, mark));
            return pages.Engine.Search(pages, asked, options with { Right = Own(right), Wrong = Own(wrong) }, work.Quietly);
        }

        return query switch
        {
            { Region: { } place } => At(place, Search, options.Top),
            { ImagePath: { } path } => FromImage(path, Search, options.Top),
            _ => Typed(AsTyped(query.Text!, options.MatchCase), Search, options.Top),
        };
    }

    /// <inheritdoc cref="BookIndex.Explain"/>
    public string Explain(Query query, Region hit, bool matchCase)
    {
        hit = Check(hit);
        PageSet pages = _pageSets.First(each => Holds(each, hit));
        EngineQuery asked = query.Region is { } place
            ? AsExample(Check(place), pages)
            : CanType(pages) ? AsTyped(query.Text!, matchCase) : throw Untaught();
        return pages.Engine.Explain(pages, asked, hit);
    }

    private static bool CanType(PageSet pages) => pages.Engine.CanType(pages);

    private static bool Holds(PageSet pages, Region place) => pages.PositionOf(place.Page) >= 0;

    private static EngineQuery.Typed AsTyped(string text, bool matchCase) =>
        new(text, !matchCase && !text.EnumerateRunes().Any(Rune.IsUpper));

    /// <summary>The hits of several engines are ranked by their distances in thresholds, so that matches come first.</summary>
    private static SpotResult Merge(EngineResult[] results, int top, params string[] warnings)
    {
        IEnumerable<Hit> InThresholds(EngineResult result) =>
            result.Hits.Select(hit => new Hit(hit.Region, Math.Round(hit.Distance / result.Threshold, 4), hit.IsMatch));
        IReadOnlyList<Hit> hits = results is [EngineResult only]
            ? only.Hits
            : [.. results.SelectMany(InThresholds).OrderBy(hit => hit.Distance).Take(top)];
        return new SpotResult(hits, [.. results.SelectMany(result => result.Warnings).Distinct(), .. warnings])
        {
            Example = results[0].Example,
        };
    }

    private SpotResult At(Region given, Func<PageSet, EngineQuery, EngineResult?> search, int top)
    {
        Region place = Check(given);
        PageSet own = _pageSets.First(pages => Holds(pages, place));
        if (search(own, new EngineQuery.Place(place)) is not { } found)
        {
            string miss = given.Width == 0
                ? $"No text was found at {given.X},{given.Y} on {given.Page}."
                : $"No text runs through the middle of the box at {given.X},{given.Y} on {given.Page}. Draw it around one line.";
            return new SpotResult([], [$"{miss} `akin index --debug DIR` shows the text that was found."]);
        }

        IEnumerable<EngineResult?> others =
            _pageSets.Where(pages => pages != own).Select(pages => search(pages, AsExample(found.Example ?? place, pages)));
        return Merge([found, .. others.OfType<EngineResult>()], top);
    }

    private SpotResult FromImage(string path, Func<PageSet, EngineQuery, EngineResult?> search, int top)
    {
        var crop = new EngineQuery.Crop(ImageReader.Read(path, maxMegapixels: work.MaxMegapixels));
        EngineResult[] results = [.. _pageSets.Select(pages => search(pages, crop)).OfType<EngineResult>()];
        return results.Length > 0
            ? Merge(results, top)
            : throw new InputException(path, "No word was found in this image. Crop it around one word.");
    }

    private SpotResult Typed(EngineQuery.Typed text, Func<PageSet, EngineQuery, EngineResult?> search, int top)
    {
        ILookup<bool, PageSet> byAbility = _pageSets.ToLookup(CanType);
        EngineResult[] results = [.. byAbility[true].Select(pages => search(pages, text)!)];
        IEnumerable<string> unsearched = byAbility[false].Select(pages =>
            $"Pages that were not searched: {pages.Pages.Count}, such as {pages.Pages[0].Stored.Name}. Their encoder, " +
            $"'{pages.Engine.Encoder.Name}', has been taught no letters: teach some words on those pages.");
        return results.Length > 0 ? Merge(results, top, [.. unsearched]) : throw Untaught();
    }

    private InputException Untaught() =>
        new(view.Path, "The index has not been taught its letters, which the fast encoder and the paper's matchers need for a " +
            $"typed word. {HowToTeach}");

    /// <summary>An engine cannot read the frames of another, so it gets an example on that one's page as an image.</summary>
    private EngineQuery AsExample(Region place, PageSet pages)
    {
        if (Holds(pages, place))
        {
            return new EngineQuery.Place(place);
        }

        StoredPage page = view.Snapshot.Page(place.Page);
        bool IsAround(Region word) => word.Box.Union(place.Box) == word.Box;
        Box box = (place.Width > 0 ? place : view.Words(page).FirstOrDefault(IsAround) ?? place).Box;
        int margin = (int)(CropMargin * box.Height);
        box = Box.FromEdges(box.X - margin, box.Y - margin, box.Right + margin, box.Bottom + margin);
        return new EngineQuery.Crop(view.Picture(page, work.MaxMegapixels).Grey.Crop(box.Within(page.Width, page.Height)));
    }

    /// <summary>A place under its page's own name, and no larger than the page.</summary>
    /// <exception cref="ArgumentException">It is on no page of the index.</exception>
    private Region Check(Region place)
    {
        StoredPage page = view.Snapshot.Page(place.Page);
        if (place.Width < 0 || place.Height < 0 || place.X >= page.Width || place.Y >= page.Height
            || (long)place.X + place.Width < 0 || (long)place.Y + place.Height < 0)
        {
            throw new ArgumentException(
                $"The place {place.X},{place.Y} is not on {page.Name}, which has {page.Width} x {page.Height} pixels.");
        }

        return new Region(page.Name, place.X, place.Y, Math.Min(place.Width, page.Width), Math.Min(place.Height, page.Height));
    }
}
