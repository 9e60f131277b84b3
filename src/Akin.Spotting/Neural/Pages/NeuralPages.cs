using System.Collections.Concurrent;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>A line of one of the engine's pages, with what has been read of it from the index.</summary>
internal sealed class IndexedLine(PageSet pages, int page, int number, LineFrames frames)
{
    public int Page => page;

    public int Number => number;

    public LineFrames Frames => frames;

    /// <summary>Embeddings compare only if the same model made them.</summary>
    public long? Model => pages.Pages[page].Stored.Model;

    public LineFeatures Features => field ??= LineFeatures.Decode(pages.LineFeatures(page, number), frames);

    public EncodedLine Encoded => new(frames.Letters, Features.Embedding);

    public List<Emission> BestPath => field ??= frames.Letters.BestPath();

    public GreyImage Image() => LineImageCodec.Decode(pages.LineImage(page, number), frames.Geometry);

    public Region Locate(WordSpan word)
    {
        var stored = pages.Pages[page].Stored;
        return new Region(stored.Name, frames.Locate(Features.Ink, word, BestPath).Within(stored.Width, stored.Height));
    }
}

/// <summary>The engine's pages of an index, for one call. Any thread may use it.</summary>
internal sealed class NeuralPages(PageSet pages)
{
    private readonly ConcurrentDictionary<(int, int), IndexedLine> _lines = [];

    public int Count => pages.Pages.Count;

    /// <summary>Null if the index has not been taught.</summary>
    public LineEncoder? Taught => Model?.Decode(LineEncoderCodec.Decode);

    public LineEncoder Encoder => Taught ?? PretrainedWeights.Encoder;

    public TaughtModel? Model => pages.Model;

    public PageFrames this[int page] => pages.Frames(page, PageFrames.Decode);

    public int PositionOf(string name) => pages.PositionOf(name);

    public IndexedLine Line(int page, int number) =>
        _lines.GetOrAdd((page, number), _ => new IndexedLine(pages, page, number, this[page].Lines[number]));

    /// <summary>What a query at a place asks for: the letters within a box, or the one word that a point most likely means.</summary>
    public (Detection Example, bool IsOneWord)? ExampleAt(Region place, BatchOptions batch)
    {
        if (TextAt(place) is not { } found)
        {
            return null;
        }

        LineFrames line = found.Line.Frames;
        float frame = line.Geometry.Find(new(place.X, place.Y)).X / line.FrameWidth;
        return place is { Width: > 0, Height: > 0 }
            ? (found, false)
            : (found with { Span = WordSegmenter.Choose(this, found, frame, batch) }, true);
    }

    /// <summary>The word at a point, or the letters within a box; null if there are none.</summary>
    public Detection? TextAt(Region place) =>
        pages.PositionOf(place.Page) is int page && this[page].TextAt(place.Box) is var (line, span)
            ? new Detection(Line(page, line), span, 0)
            : null;
}
