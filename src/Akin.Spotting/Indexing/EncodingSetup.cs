using Akin.Jobs;

namespace Akin.Spotting;

/// <summary>What a job needs to encode pages, here or on a worker.</summary>
internal sealed record EncodingSetup(IEngine Engine, TaughtModel? Model)
{
    private static readonly Codec<byte[]> Bytes = Codec.Values<byte>();

    /// <summary>How this engine's pages travel.</summary>
    public Codec<EncodedPage> Pages => new(
        (writer, page) =>
        {
            Codec.Value<(int, int, float, int)>().Write(writer, (page.Width, page.Height, page.TextHeight, page.Words));
            Bytes.Write(writer, page.Frames);
            Bytes.Many.Write(writer, page.LineImages);
            Bytes.Many.Write(writer, page.LineFeatures);
            writer.Write(page.Model ?? -1);
        },
        reader =>
        {
            (int width, int height, float textHeight, int words) = Codec.Value<(int, int, float, int)>().Read(reader);
            return new EncodedPage(Engine.Encoder, width, height, textHeight, words, Bytes.Read(reader), Bytes.Many.Read(reader))
            {
                LineFeatures = Bytes.Many.Read(reader),
                Model = reader.ReadInt64() is >= 0 and long model ? model : null,
            };
        });

    public static EncodingSetup Read(BinaryReader reader)
    {
        string encoder = reader.ReadString();
        IEngine engine = EngineRegistry.Create().First(each => each.Encoder.Name == encoder);
        return new EncodingSetup(engine, Bytes.Read(reader) is [_, ..] model ? new TaughtModel(model) : null);
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Engine.Encoder.Name);
        Bytes.Write(writer, Model?.Bytes ?? []);
    }
}
