using System.Numerics.Tensors;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>Akin's own method for silhouettes and glyphs: an SVM over the edit distances between views of outlines.</summary>
internal sealed class ShapeMethod(MethodOptions options) : IMethod
{
    // A factor of local scaling lies well within this, and distances times two such cannot overflow.
    private const float LargestFactor = 1000;

    public object Encode(GreyImage image, string location) => Outline.Trace(ChainEncoder.FindShape(image, location));

    public IRule Train(IReadOnlyList<Example> examples, WorkOptions work)
    {
        (Gallery gallery, KernelMatrix distances) = Compare(examples, work);
        if (gallery.Labels.Length == 1)
        {
            return new Rule(gallery, null);
        }

        distances.Apply((_, row) => Square(row));
        int[] classes = Number(examples);
        SvmSettings settings = SvmTuning.ForDistances(distances, classes, work.Stage("Tuning", SvmTuning.Candidates));
        return new Rule(
            gallery, SupportVectorMachine.Train(distances, classes, settings, work.Stage("Training", gallery.Labels.Length)));
    }

    public LeftOut LeaveOneOut(IReadOnlyList<Example> examples, WorkOptions work)
    {
        (Gallery gallery, KernelMatrix distances) = Compare(examples, work);
        return LeftOut.From(distances, examples, work) with { Method = gallery.Pose.Settle(options) };
    }

    public IRule Read(BinaryReader reader)
    {
        (var examples, var factors) = (new List<Example>(), new List<float>());
        for (int count = reader.ReadInt32(); examples.Count < count;)
        {
            examples.Add(new Example(reader.ReadString(), reader.ReadString(), Outline.Read(reader)));
            factors.Add(
                reader.ReadSingle() is > 0 and < LargestFactor and float factor ? factor : throw new InvalidDataException());
        }

        Pose pose = Pose.AllowedBy(options) is [var only] && examples.Count > 0 ? only : throw new InvalidDataException();
        var gallery = new Gallery(pose, examples, new(pose.Views, Outlines(examples), WorkOptions.Default), new([.. factors]));
        return new Rule(gallery, SupportVectorMachine.Read(reader, gallery.Labels.Length, examples.Count));
    }

    // The kernel is a Gaussian of the distance, which made fewer mistakes than its plain exponential.
    private static void Square(Span<float> distances) => TensorPrimitives.Multiply(distances, distances, distances);

    private static Outline[] Outlines(IEnumerable<Example> examples) =>
        [.. examples.Select(example => (Outline)example.Features)];

    private static string[] SortedLabels(IEnumerable<Example> examples) =>
        [.. examples.Select(example => example.Label).Distinct().Order(StringComparer.Ordinal)];

    private static int[] Number(IReadOnlyList<Example> examples)
    {
        string[] labels = SortedLabels(examples);
        return [.. examples.Select(example => Array.BinarySearch(labels, example.Label, StringComparer.Ordinal))];
    }

    private (Gallery, KernelMatrix) Compare(IReadOnlyList<Example> examples, WorkOptions work)
    {
        Outline[] outlines = Outlines(examples);
        Pose pose = PoseChoice.Best(Pose.AllowedBy(options), outlines, Number(examples), work);
        var references = new ShapeReferences(pose.Views, outlines, work);
        var distances = new KernelMatrix(
            outlines.Length,
            (i, row) => references.Measure(outlines[i], pose.IgnoresMirroring, row),
            work.Stage("Comparing", outlines.Length));
        return (new Gallery(pose, examples, references, LocalScaling.Fit(distances, work)), distances);
    }

    /// <summary>The training examples, and the distance from a new shape to each.</summary>
    private sealed record Gallery(Pose Pose, IReadOnlyList<Example> Examples, ShapeReferences References, LocalScaling Scaling)
    {
        /// <summary>The label of each class, by its number.</summary>
        public string[] Labels { get; } = SortedLabels(Examples);

        public float[] Distances(object outline)
        {
            float[] distances = new float[Examples.Count];
            References.Measure((Outline)outline, Pose.IgnoresMirroring, distances);
            Scaling.Scale(distances);
            return distances;
        }
    }

    /// <summary>The machine is null if there is one class, as may happen in a fold of a tiny data set.</summary>
    private sealed record Rule(Gallery Gallery, SupportVectorMachine? Machine) : IRule
    {
        public IEnumerable<string> Labels => Gallery.Examples.Select(example => example.Label);

        public MethodOptions Settle(MethodOptions asked) => Gallery.Pose.Settle(asked);

        public string Decide(object features) => Predict(features, "").Label;

        // Tuning has fitted the confidence already.
        public IRule Calibrate(WorkOptions work) => this;

        public Prediction Predict(object features, string file)
        {
            float[] distances = Gallery.Distances(features);
            NearExample[] nearest =
            [
                .. Gallery.Examples.Zip(distances, (example, distance) => new NearExample(example.Name, example.Label, distance))
                    .OrderBy(near => near.Distance).Take(Prediction.NearestShown),
            ];
            Square(distances);
            (int best, double confidence) = Machine?.Decide(distances) ?? (0, 1);

            // Where this very shape was given several labels, no answer is surer than the commonest of them.
            int[] twins = [.. nearest.Where(near => near.Distance == 0).CountBy(near => near.Label).Select(each => each.Value)];
            double ceiling = twins.Length > 1 ? (double)twins.Max() / twins.Sum() : 1;
            return new Prediction(file, Gallery.Labels[best], Math.Min(confidence, ceiling), nearest);
        }

        public void Write(BinaryWriter writer)
        {
            writer.Write(Gallery.Examples.Count);
            foreach ((Example example, float factor) in Gallery.Examples.Zip(Gallery.Scaling.Factors))
            {
                writer.Write(example.Name);
                writer.Write(example.Label);
                ((Outline)example.Features).Write(writer);
                writer.Write(factor);
            }

            Machine!.Write(writer);
        }
    }
}
