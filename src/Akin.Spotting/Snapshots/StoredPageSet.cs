using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>An engine's pages as the index holds them.</summary>
internal sealed class StoredPageSet(IEngine engine, IndexSnapshot snapshot, IndexReader reader)
    : PageSet(engine, snapshot.PagesOf(engine.Encoder.Name))
{
    public override TaughtModel? Model => snapshot.Models.GetValueOrDefault(Engine.Encoder.Name) is { } model
        ? model.Read ??= new TaughtModel(reader.Read(db => db.Models.Read(model.Stored)))
        : null;

    public override int PositionOf(string name) => snapshot.PositionOf(Engine.Encoder.Name, name);

    public override byte[] LineImage(int page, int line) => reader.Read(db => db.Pages.LineImage(Pages[page].Stored, line));

    public override byte[][] LineImages(int page) => reader.Read(db => db.Pages.LineImages(Pages[page].Stored));

    public override byte[] LineFeatures(int page, int line) => reader.Read(db => db.Pages.LineFeatures(Pages[page].Stored, line));

    protected override byte[] ReadFrames(int page) => reader.Read(db => db.Pages.Frames(Pages[page].Stored));
}
