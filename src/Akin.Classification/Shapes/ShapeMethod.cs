using Akin.Imaging;
using Akin.Jobs;

namespace Akin.Classification;

/// <summary>Akin's own method for silhouettes and glyphs: an SVM over the edit distances between views of outlines.</summary>
internal sealed class ShapeMethod(MethodOptions options) : SvmMethod(options)
{
    public override Codec<object> Features => new((writer, outline) => ((Outline)outline).Write(writer), Outline.Read);

    // A power of -0.5 suits silhouettes, and half of it suits digits.
    protected override LocalScalingSettings Scaling { get; } = new(Neighbours: 10, Power: -0.35f);

    public override object Encode(ImageInput image) => Outline.Trace(image.Shape());

    public override IEnumerable<string> Spell(IEnumerable<object> features, WorkOptions work) =>
        features.Select(outline => $"{outline}");

    public override IGallery ReadGallery(BinaryReader reader)
    {
        List<Example> examples = Example.ReadAll(reader, Outline.Read);
        return Pose.AllowedBy(Options) is [var pose]
            ? new Gallery(pose, examples, WorkOptions.Default)
            : throw new InvalidDataException();
    }

    protected override IGallery BuildGallery(IReadOnlyList<Example> examples, WorkOptions work)
    {
        Pose pose = PoseChoice.Best(Pose.AllowedBy(Options), Example.FeaturesOf<Outline>(examples), Number(examples), work);
        return new Gallery(pose, examples, work);
    }

    private sealed class Gallery(Pose pose, IReadOnlyList<Example> examples, WorkOptions work) : IGallery
    {
        private readonly Outline[] _outlines = Example.FeaturesOf<Outline>(examples);
        private readonly ShapeReferences _references = new(pose.Views, Example.FeaturesOf<Outline>(examples), work);

        public IReadOnlyList<(string Name, string Label)> Examples { get; } = Example.NamesOf(examples);

        public MethodOptions Resolve(MethodOptions asked) => pose.Resolve(asked);

        public float[][] Distances(IReadOnlyList<object> features) =>
            [.. features.Select(outline => Row((Outline)outline, _outlines.Length))];

        public float[][] Distances(Tile tile) =>
            [.. _outlines.Skip(tile.FirstRow).Take(tile.Rows).Select(outline => Row(outline, tile.Columns))];

        public Explanation Explain(object features, int example) => pose.Explain((Outline)features, _outlines[example]);

        public void Write(BinaryWriter writer) => Example.WriteAll(writer, Examples, i => _outlines[i].Write(writer));

        private float[] Row(Outline outline, int columns)
        {
            float[] distances = new float[columns];
            _references.Measure(outline, pose.IgnoresMirroring, distances);
            return distances;
        }
    }
}
