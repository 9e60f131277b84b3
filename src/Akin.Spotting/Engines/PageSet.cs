using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>The pages of a snapshot that one encoder wrote, and its taught model: all that an engine sees of an index.</summary>
/// <remarks>Decoded frames and models are kept between calls, so an engine must always decode them to the same type.</remarks>
internal sealed class PageSet(IEngine engine, IndexSnapshot snapshot, IndexReader reader)
{
    public IEngine Engine => engine;

    /// <summary>In the order of their names. The methods below take a position in this list.</summary>
    public IReadOnlyList<IndexedPage> Pages { get; } = snapshot.PagesOf(engine.Encoder.Name);

    /// <summary>The position of the page with exactly this name, or -1.</summary>
    public int PositionOf(string name) =>
        Enumerable.Range(0, Pages.Count).FirstOrDefault(page => Pages[page].Stored.Name == name, -1);

    /// <summary>A page's frames, read and decoded once for as long as the page stays as it is.</summary>
    public T Frames<T>(int page, Func<byte[], T> decode)
        where T : class => (T)(Pages[page].DecodedFrames ??= decode(ReadFrames(Pages[page].Stored)));

    public byte[] LineImage(int page, int line) => reader.Read(db => db.Pages.LineImage(Pages[page].Stored, line));

    public byte[][] LineImages(int page) => reader.Read(db => db.Pages.LineImages(Pages[page].Stored));

    /// <summary>What <see cref="IEngine.Learn"/> last returned, read and decoded once. Null if it is untaught.</summary>
    public T? Model<T>(Func<byte[], T> decode)
        where T : class => snapshot.Models.GetValueOrDefault(engine.Encoder.Name) is { } model
            ? (T)(model.Decoded ??= decode(reader.Read(db => db.Models.Read(model.Stored))))
            : null;

    private byte[] ReadFrames(StoredPage page) => reader.Read(db => db.Pages.Frames(page));
}
