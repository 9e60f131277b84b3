using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>
/// The engine for print that needs no pretrained model. Its stages are a scan, the <see cref="PageLayout"/> of its
/// binarised ink, a <see cref="TextLine"/> for each line, and <see cref="QuantisedFrames"/> of gradient histograms.
/// </summary>
internal sealed class GradientEngine : IEngine
{
    /// <summary>Raise the version when the blobs change, or the frames that are computed from a line image do.</summary>
    public static readonly EncoderId Id = new("gradient", 1);

    private readonly WordSearch _wordSearch = new();

    public EncoderId Encoder => Id;

    public bool HasPaperMatchers => true;

    /// <summary>The last stage: from the line images of a page of this size to what an index keeps.</summary>
    public static EncodedPage Encode(int width, int height, TextLine[] lines)
    {
        List<Glyph>[] glyphs = Array.ConvertAll(lines, line => Glyph.FindAll(line.Ink));
        WordEdges[][] edges = [.. lines.Zip(glyphs, (line, found) => WordEdges.Of(found, FrameFeatures.Count(line.Ink)))];
        return new EncodedPage(
            Id,
            width,
            height,
            lines.Quantile(0.5f, line => line.Placement.TextHeight, line => line.Ink.Width),
            glyphs.Zip(edges, Word.FindAll).Sum(words => words.Count),
            QuantisedFrames.Of(lines, edges).ToBytes(),
            Array.ConvertAll(lines, LineCodec.Encode));
    }

    /// <summary>The line images of a stored page.</summary>
    public static TextLine[] Lines(EncodedPage page) => QuantisedFrames.FromBytes(page.Frames).DecodeLines(page.LineImages);

    public EncodedPage Encode(GreyImage scan, TaughtModel? model = null, Stream? overlay = null)
    {
        TextLine[] lines = PageLayout.Of(scan).CutLines();
        if (overlay is not null)
        {
            Overlay.Write(overlay, scan, lines);
        }

        return Encode(scan.Width, scan.Height, lines);
    }

    public IReadOnlyList<Box> FindWords(EncodedPage page) =>
    [
        .. from line in Lines(page)
           from word in Word.FindAll(line.Ink)
           select LineSpan.Columns(line, word.From, word.To).Locate().Within(page.Width, page.Height),
    ];

    public GreyImage Redraw(EncodedPage page) => PageDrawing.Of(
        page.Width,
        page.Height,
        Lines(page).Select(line => new PlacedImage(
            TextLine.OnPaper(line.Ink),
            line.Placement.Locate(0, -TextLine.XHeight, line.Ink.Width, TextLine.Rows + TextLine.XHeight),
            line.Placement.Find)));

    public bool[] HoldText(EncodedPage page, IReadOnlyList<Transcription> lessons)
    {
        TextLine[] lines = Lines(page);
        return [.. lessons.Select(lesson => TrainingSet.Cut(lines, lesson) is not null)];
    }

    public LearningResult Learn(PageSet pages, IReadOnlyList<Transcription> lessons, int seed, WorkOptions work) => new(
        TrainingSet.Of(new GradientPages(pages), lessons, work) is [_, ..] samples
            ? AlphabetCodec.Encode(AlphabetTrainer.Learn(samples, seed, work))
            : null,
        []);

    public bool CanType(PageSet pages) => pages.Model is not null;

    public IReadOnlyList<string> Letters(PageSet pages) => new GradientPages(pages).Alphabet?.Known ?? [];

    public EngineResult? Search(PageSet pages, EngineQuery query, SpotOptions options, BatchOptions batch)
    {
        var search = new GradientSearch(new GradientPages(pages), _wordSearch, options, batch);
        return query switch
        {
            EngineQuery.Place(Region place) => search.At(place),
            EngineQuery.Crop(GreyImage image) => search.FromImage(image),
            _ => search.Typed((EngineQuery.Typed)query),
        };
    }

    public string Explain(PageSet pages, EngineQuery query, Region hit) => WordDrawing.Of(new GradientPages(pages), query, hit);
}
