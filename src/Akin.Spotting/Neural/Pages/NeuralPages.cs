using System.Collections.Concurrent;

namespace Akin.Spotting.Neural;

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

    /// <summary>What a query at a place means: the letters within a box, or the likeliest word at a point.</summary>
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
