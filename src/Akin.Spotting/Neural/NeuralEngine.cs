using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>
/// The default engine, for handwriting and print in any script. Its stages are a scan, a <see cref="DetectedLine"/> for each
/// line, its image by <see cref="LineSampler"/>, and the letter probabilities and embeddings of a <see cref="LineEncoder"/>.
/// </summary>
internal sealed class NeuralEngine : IAdaptiveEngine
{
    /// <summary>Raise the version when the blobs change, or any pretrained weights do.</summary>
    public static readonly EncoderId Id = new("neural", 1);

    // The height of small letters, in line heights.
    private const float XHeightShare = 0.4f;

    public EncoderId Encoder => Id;

    public bool HasPaperMatchers => false;

    public EncodedPage Encode(GreyImage scan, TaughtModel? model = null, Stream? overlay = null)
    {
        GreyImage positive = Polarity.DarkOnLight(scan);
        List<DetectedLine> lines = LineDetector.Find(positive);
        LineGeometry[] geometries = [.. lines.Select(LineGeometry.Of)];
        var sampler = new LineSampler(positive);
        byte[][] images = Array.ConvertAll(geometries, geometry => LineImageCodec.Encode(sampler.Cut(geometry)));
        EncodedPage page = Encode(scan.Width, scan.Height, geometries, images, model);
        if (overlay is not null)
        {
            DrawOverlay(scan, lines, FindWords(page), overlay);
        }

        return page;
    }

    public EncodedPage Reencode(EncodedPage page, TaughtModel? model) =>
        Encode(page.Width, page.Height, [.. Lines(page).Select(line => line.Geometry)], page.LineImages, model);

    public IReadOnlyList<Box> FindWords(EncodedPage page) =>
    [
        .. from line in Lines(page).Zip(page.LineFeatures)
           let ink = LineFeatures.Decode(line.Second, line.First).Ink
           let path = line.First.Letters.BestPath()
           from word in line.First.Letters.Words()
           select line.First.Locate(ink, word, path).Within(page.Width, page.Height),
    ];

    public GreyImage Redraw(EncodedPage page) => PageDrawing.Of(
        page.Width,
        page.Height,
        Lines(page).Select(line => line.Geometry).Zip(page.LineImages, (geometry, image) =>
            new PlacedImage(LineImageCodec.Decode(image, geometry), geometry.Bounds, geometry.Find)));

    public bool[] HoldText(EncodedPage page, IReadOnlyList<Transcription> lessons)
    {
        PageFrames frames = PageFrames.Decode(page.Frames);
        return [.. lessons.Select(lesson => LessonLocator.Locate(frames, lesson).Length > 0)];
    }

    public LearningResult Learn(PageSet pages, IReadOnlyList<Transcription> lessons, int seed, WorkOptions work) =>
        ModelSelection.Learn(new NeuralPages(pages), lessons, seed, work);

    public bool CanType(PageSet pages) => true;

    public IReadOnlyList<string> Letters(PageSet pages) => new NeuralPages(pages).Taught?.Letters ?? [];

    public EngineResult? Search(PageSet pages, EngineQuery query, SpotOptions options, BatchOptions batch)
    {
        var search = new NeuralSearch(new NeuralPages(pages), options, batch);
        return query switch
        {
            EngineQuery.Place(Region place) => search.At(place),
            EngineQuery.Crop(GreyImage image) => search.FromImage(image),
            _ => search.Typed((EngineQuery.Typed)query),
        };
    }

    public string Explain(PageSet pages, EngineQuery query, Region hit) =>
        AlignmentDrawing.Of(new NeuralPages(pages), query, hit);

    private static LineFrames[] Lines(EncodedPage page)
    {
        LineFrames[] lines = PageFrames.Decode(page.Frames).Lines;
        return lines.Length == page.LineImages.Length ? lines : throw BlobCodec.Malformed();
    }

    private static void DrawOverlay(GreyImage scan, List<DetectedLine> lines, IReadOnlyList<Box> words, Stream png)
    {
        var canvas = new OverlayCanvas(scan);
        foreach (DetectedLine line in lines)
        {
            canvas.DrawPath([.. line.Outline, line.Outline.First()], OverlayCanvas.Orange);
            canvas.DrawPath([.. line.Baseline], OverlayCanvas.Blue);
        }

        foreach (Box word in words)
        {
            canvas.DrawWord(word);
        }

        canvas.WritePng(png);
    }

    /// <summary>The last stage: from the stored line images of a page of this size to all that an index keeps.</summary>
    private static EncodedPage Encode(int width, int height, LineGeometry[] geometries, byte[][] images, TaughtModel? model)
    {
        LineEncoder encoder = model?.Decode(LineEncoderCodec.Decode) ?? PretrainedWeights.Encoder;
        (var lines, var features) = (new LineFrames[images.Length], new byte[images.Length][]);
        for (int line = 0; line < lines.Length; line++)
        {
            GreyImage image = LineImageCodec.Decode(images[line], geometries[line]);
            EncodedLine encoded = encoder.Encode(image);
            lines[line] = new LineFrames(geometries[line], encoded.Letters);
            features[line] = new LineFeatures(InkProfile.Of(image), encoded.Embedding).Encode();
        }

        float textHeight = XHeightShare * geometries.Quantile(0.5f, line => line.Height, line => line.Width);
        int words = lines.Sum(line => line.Letters.Words().Count());
        return new EncodedPage(Id, width, height, textHeight, words, PageFrames.Encode(lines), images)
        {
            LineFeatures = features,
            Model = model?.Checksum,
        };
    }
}
