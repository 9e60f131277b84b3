namespace Akin.Spotting;

/// <summary>The pages of a snapshot that one encoder wrote, and its taught model: all that an engine sees of an index.</summary>
/// <remarks>Decoded frames and models are kept between calls, so an engine must always decode them to the same type.</remarks>
internal abstract class PageSet(IEngine engine, IReadOnlyList<IndexedPage> pages)
{
    public IEngine Engine => engine;

    /// <summary>In the order of their names. The methods below take a position in this list.</summary>
    public IReadOnlyList<IndexedPage> Pages => pages;

    /// <summary>What <see cref="IEngine.Learn"/> last returned. Null if it is untaught.</summary>
    public abstract TaughtModel? Model { get; }

    /// <summary>The position of the page with exactly this name, or -1.</summary>
    public abstract int PositionOf(string name);

    /// <summary>A page's frames, read and decoded once for as long as the page stays as it is.</summary>
    public T Frames<T>(int page, Func<byte[], T> decode)
        where T : class => (T)(Pages[page].DecodedFrames ??= decode(ReadFrames(page)));

    public abstract byte[] LineImage(int page, int line);

    public abstract byte[][] LineImages(int page);

    public abstract byte[] LineFeatures(int page, int line);

    protected abstract byte[] ReadFrames(int page);
}
