using System.Text.Json;

namespace Akin.Classification;

/// <summary>An SVM over pictures as strings, in a vocabulary that is learned from the training pictures alone.</summary>
internal abstract class PictureMethod<TStrings>(MethodOptions options) : SvmMethod(options)
    where TStrings : notnull
{
    // Pictures that are compared at once. The references are too many for a cache, and are read once for all of them.
    private const int Block = 16;

    public override IEnumerable<string> Spell(IEnumerable<object> features, WorkOptions work)
    {
        object[] all = [.. features];
        IStringCoder<TStrings>? coder = all.Length > 0 ? Learn(all, work) : null;
        return work.Map("Coding", all, each => coder!.MainString(coder.Code(each)))
            .Select(main => JsonSerializer.Serialize(Enumerable.Range(0, main.Count).Select(i => main[i].ToArray())));
    }

    public override IGallery ReadGallery(BinaryReader reader)
    {
        IStringCoder<TStrings> coder = ReadCoder(reader);
        List<Example> examples = Example.ReadAll(reader, from => coder.Read(from));
        return new Gallery(coder, examples, Example.FeaturesOf<TStrings>(examples));
    }

    protected abstract IStringCoder<TStrings> Learn(IReadOnlyList<object> features, WorkOptions work);

    /// <summary>Reads what <see cref="IStringCoder{TStrings}.Write(BinaryWriter)"/> wrote.</summary>
    protected abstract IStringCoder<TStrings> ReadCoder(BinaryReader reader);

    protected override IGallery BuildGallery(IReadOnlyList<Example> examples, WorkOptions work)
    {
        object[] features = Example.FeaturesOf<object>(examples);
        IStringCoder<TStrings> coder = Learn(features, work);
        return new Gallery(coder, examples, [.. work.Map("Coding", features, coder.Code)]);
    }

    private sealed class Gallery(IStringCoder<TStrings> coder, IEnumerable<Example> examples, TStrings[] strings) : IGallery
    {
        private readonly PictureComparison<TStrings> _compare = coder.Prepare(strings);

        public IReadOnlyList<(string Name, string Label)> Examples { get; } = Example.NamesOf(examples);

        public int BlockSize => Block;

        public float[][] Distances(IReadOnlyList<object> features) => _compare([.. features.Select(coder.Code)], strings.Length);

        public float[][] Distances(Tile tile) => _compare(strings[tile.FirstRow..(tile.FirstRow + tile.Rows)], tile.Columns);

        public Explanation Explain(object features, int example) => coder.Explain(coder.Code(features), strings[example]);

        public void Write(BinaryWriter writer)
        {
            coder.Write(writer);
            Example.WriteAll(writer, Examples, i => coder.Write(writer, strings[i]));
        }
    }
}
