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
