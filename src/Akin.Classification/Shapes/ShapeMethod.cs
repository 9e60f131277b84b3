using System.Numerics.Tensors;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>Akin's own method for silhouettes and glyphs: an SVM over the edit distances between views of outlines.</summary>
internal sealed class ShapeMethod(MethodOptions options) : SvmMethod(options)
{
    // A factor of local scaling lies well within this, and distances times two such cannot overflow.
    private const float LargestFactor = 1000;

    public override object Encode(ImageInput image) => Outline.Trace(ChainEncoder.FindShape(image));

    public override IEnumerable<string> Spell(IEnumerable<object> features, WorkOptions work) =>
        features.Select(outline => $"{outline}");

    protected override (IGallery, KernelMatrix) Compare(IReadOnlyList<Example> examples, WorkOptions work)
    {
        Outline[] outlines = Outlines(examples);
        Pose pose = PoseChoice.Best(Pose.AllowedBy(Options), outlines, Number(examples), work);
        var references = new ShapeReferences(pose.Views, outlines, work);
        var distances = new KernelMatrix(
            outlines.Length,
            (i, row) => references.Measure(outlines[i], pose.IgnoresMirroring, row),
            work.Stage("Comparing", outlines.Length));
        return (new Gallery(pose, examples, references, LocalScaling.Fit(distances, work)), distances);
    }

    protected override IGallery ReadGallery(BinaryReader reader)
    {
        (var examples, var factors) = (new List<Example>(), new List<float>());
        for (int count = reader.ReadInt32(); examples.Count < count;)
        {
            examples.Add(new Example(reader.ReadString(), reader.ReadString(), Outline.Read(reader)));
            factors.Add(
                reader.ReadSingle() is > 0 and < LargestFactor and float factor ? factor : throw new InvalidDataException());
        }

        Pose pose = Pose.AllowedBy(Options) is [var only] && examples.Count > 0 ? only : throw new InvalidDataException();
        return new Gallery(pose, examples, new(pose.Views, Outlines(examples), WorkOptions.Default), new([.. factors]));
    }

    // The kernel is a Gaussian of the distance, which made fewer mistakes than its plain exponential.
    protected override void Transform(Span<float> distances) => TensorPrimitives.Multiply(distances, distances, distances);

    private static Outline[] Outlines(IEnumerable<Example> examples) =>
        [.. examples.Select(example => (Outline)example.Features)];

    private sealed class Gallery(Pose pose, IReadOnlyList<Example> examples, ShapeReferences references, LocalScaling scaling)
        : IGallery
    {
        public IReadOnlyList<(string Name, string Label)> Examples { get; } =
            [.. examples.Select(each => (each.Name, each.Label))];

        public MethodOptions Settle(MethodOptions asked) => pose.Settle(asked);

        public float[][] Distances(IReadOnlyList<object> features) => [.. features.Select(outline =>
        {
            float[] distances = new float[examples.Count];
            references.Measure((Outline)outline, pose.IgnoresMirroring, distances);
            scaling.Scale(distances);
            return distances;
        })];

        public Explanation Explain(object features, int example) =>
            pose.Explain((Outline)features, (Outline)examples[example].Features);

        public void Write(BinaryWriter writer)
        {
            writer.Write(examples.Count);
            foreach ((Example example, float factor) in examples.Zip(scaling.Factors))
            {
                writer.Write(example.Name);
                writer.Write(example.Label);
                ((Outline)example.Features).Write(writer);
                writer.Write(factor);
            }
        }
    }
}
