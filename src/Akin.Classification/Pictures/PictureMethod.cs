using System.Text.Json;

namespace Akin.Classification;

/// <summary>An SVM over pictures as strings, in a vocabulary that is learned from the training pictures alone.</summary>
internal abstract class PictureMethod<TStrings>(MethodOptions options) : SvmMethod(options)
{
    // Pictures that are compared at once. The references are too many for a cache, and are read once for all of them.
    private const int Block = 16;

    // A model file is one array, and this leaves room for its names and its SVM.
    private const long MostBytes = 2_000_000_000;

    public override IEnumerable<string> Spell(IEnumerable<object> features, WorkOptions work)
    {
        object[] all = [.. features];
        IStringCoder<TStrings>? coder = all.Length > 0 ? Learn(all, work) : null;
        return work.Map("Coding", all, each => coder!.MainString(coder.Code(each)))
            .Select(main => JsonSerializer.Serialize(Enumerable.Range(0, main.Count).Select(i => main[i].ToArray())));
    }

    protected abstract IStringCoder<TStrings> Learn(IReadOnlyList<object> features, WorkOptions work);

    /// <summary>Reads what <see cref="IStringCoder{TStrings}.Write(BinaryWriter)"/> wrote.</summary>
    protected abstract IStringCoder<TStrings> ReadCoder(BinaryReader reader);

    protected override (IGallery, KernelMatrix) Compare(IReadOnlyList<Example> examples, WorkOptions work)
    {
        object[] features = [.. examples.Select(example => example.Features)];
        IStringCoder<TStrings> coder = Learn(features, work);
        CheckSize(coder, features);
        TStrings[] strings = [.. work.Map("Coding", features, coder.Code)];
        var gallery = new Gallery(coder, [.. examples.Select(example => (example.Name, example.Label))], strings);
        BatchOptions stage = work.Stage("Comparing", (strings.Length + Block - 1) / Block);
        return (gallery, new KernelMatrix(
            strings.Length, Block, (rows, columns) => gallery.Compare(strings[rows], columns), stage));
    }

    protected override IGallery ReadGallery(BinaryReader reader)
    {
        IStringCoder<TStrings> coder = ReadCoder(reader);
        (List<(string, string)> examples, List<TStrings> strings) = ([], []);
        for (int count = reader.ReadInt32(); examples.Count < count;)
        {
            examples.Add((reader.ReadString(), reader.ReadString()));
            strings.Add(coder.Read(reader));
        }

        return new Gallery(coder, examples, strings);
    }

    private static void CheckSize(IStringCoder<TStrings> coder, object[] features)
    {
        using var one = new BinaryWriter(new MemoryStream());
        coder.Write(one, coder.Code(features[0]));
        if (one.BaseStream.Length * features.Length is > MostBytes and long bytes)
        {
            throw new ArgumentException(FormattableString.Invariant(
                $"A model holds 2 GB, and this one would take {bytes / 1e9:F1}. Use fewer images, words or regions."));
        }
    }

    private sealed class Gallery(
        IStringCoder<TStrings> coder, IReadOnlyList<(string Name, string Label)> examples, IReadOnlyList<TStrings> strings)
            : IGallery
    {
        public IReadOnlyList<(string Name, string Label)> Examples => examples;

        public int BlockSize => Block;

        public PictureComparison<TStrings> Compare { get; } = coder.Prepare(strings);

        public float[][] Distances(IReadOnlyList<object> features) => Compare([.. features.Select(coder.Code)], strings.Count);

        public Explanation Explain(object features, int example) => coder.Explain(coder.Code(features), strings[example]);

        public void Write(BinaryWriter writer)
        {
            coder.Write(writer);
            writer.Write(examples.Count);
            foreach (((string name, string label), TStrings own) in examples.Zip(strings))
            {
                writer.Write(name);
                writer.Write(label);
                coder.Write(writer, own);
            }
        }
    }
}
