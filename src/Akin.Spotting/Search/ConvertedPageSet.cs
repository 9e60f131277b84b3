namespace Akin.Spotting;

/// <summary>
/// One engine's pages as another would have read them, in memory. The paper's matchers need binarised glyphs, which only
/// one engine cuts. A page is read from its scan, or without that from its line images, when it is first wanted.
/// </summary>
internal sealed class ConvertedPageSet(IEngine engine, PageSet stored, IndexView view, WorkOptions work)
    : PageSet(engine, [.. stored.Pages.Select(page => ConversionOf(page).Page)])
{
    public override TaughtModel? Model
    {
        get
        {
            lock (view.Snapshot.Conversions)
            {
                return view.Snapshot.Conversions.TryGetValue(Engine, out TaughtModel? known)
                    ? known
                    : view.Snapshot.Conversions[Engine] = Learn();
            }
        }
    }

    public override int PositionOf(string name) => stored.PositionOf(name);

    public override byte[] LineImage(int page, int line) => Read(page).LineImages[line];

    public override byte[][] LineImages(int page) => Read(page).LineImages;

    public override byte[] LineFeatures(int page, int line) => Read(page).LineFeatures[line];

    protected override byte[] ReadFrames(int page) => Read(page).Frames;

    private static Conversion ConversionOf(IndexedPage page) =>
        (Conversion)LazyInitializer.EnsureInitialized(ref page.Conversion, () => new Conversion(new IndexedPage(page.Stored)));

    private EncodedPage Read(int page)
    {
        Conversion conversion = ConversionOf(stored.Pages[page]);
        lock (conversion)
        {
            return conversion.Encoded ??= Engine.Encode(view.Picture(Pages[page].Stored, work.MaxMegapixels).Grey);
        }
    }

    private TaughtModel? Learn()
    {
        Transcription[] lessons = [.. view.Snapshot.LessonsOf(stored.Engine.Encoder.Name).Select(each => each.Lesson)];
        byte[]? model = lessons.Length > 0 ? Engine.Learn(this, lessons, seed: 0, work).Model : null;
        return model is null ? null : new TaughtModel(model);
    }

    private sealed class Conversion(IndexedPage page)
    {
        public IndexedPage Page => page;

        public EncodedPage? Encoded { get; set; }
    }
}
