using System.Numerics.Tensors;
using Akin.Jobs;
using Akin.Learning;

namespace Akin.Classification;

/// <summary>Labels an image by an SVM over its distances to all training examples, whatever those distances are.</summary>
internal abstract class SvmMethod(MethodOptions options) : IMethod
{
    public abstract Codec<object> Features { get; }

    public virtual long BytesPerExample => 0;

    protected MethodOptions Options => options;

    /// <summary>Whether <see cref="Transform"/> gives a kernel. Otherwise the kernel is exp(-γ · what it gives).</summary>
    protected virtual bool HasOwnKernel => false;

    /// <summary>Null if distances are used as they are.</summary>
    protected virtual LocalScalingSettings? Scaling => null;

    public abstract object Encode(ImageInput image);

    public abstract IEnumerable<string> Spell(IEnumerable<object> features, WorkOptions work);

    public virtual bool LackDetail(IReadOnlyList<object> features) => false;

    public ITrainedModel Train(IReadOnlyList<Example> examples, WorkOptions work)
    {
        (IGallery gallery, LocalScaling? scaling, KernelMatrix values) = Compare(examples, work);
        int[] classes = Number(examples);
        if (classes.Max() == 0)
        {
            return new TrainedModel(this, gallery, scaling, null);
        }

        values.Apply((_, row) => Transform(row));
        SvmSettings settings = HasOwnKernel
            ? SvmTuning.ForKernel(values, classes, work.Stage("Tuning", SvmTuning.KernelCandidates))
            : SvmTuning.ForDistances(values, classes, work.Stage("Tuning", SvmTuning.Candidates));
        var machine = SupportVectorMachine.Train(values, classes, settings, work.Stage("Training", classes.Max() + 1));
        return new TrainedModel(this, gallery, scaling, machine);
    }

    public LeaveOneOutResult LeaveOneOut(IReadOnlyList<Example> examples, WorkOptions work)
    {
        (IGallery gallery, _, KernelMatrix distances) = Compare(examples, work);
        return LeaveOneOutResult.From(distances, examples, gallery.Explain, work) with { Method = gallery.Resolve(options) };
    }

    public ITrainedModel Read(BinaryReader reader)
    {
        IGallery gallery = ReadGallery(reader);
        (int classes, int count) = (gallery.Examples.DistinctBy(example => example.Label).Count(), gallery.Examples.Count);
        LocalScaling? scaling = Scaling is null ? null : LocalScaling.Read(Scaling, reader, count);
        return new TrainedModel(this, gallery, scaling, classes > 1 ? SupportVectorMachine.Read(reader, classes, count) : null);
    }

    /// <summary>Reads what <see cref="IGallery.Write"/> wrote.</summary>
    public abstract IGallery ReadGallery(BinaryReader reader);

    /// <summary>Each example's class, numbered in the ordinal order of the labels.</summary>
    protected static int[] Number(IReadOnlyList<Example> examples)
    {
        string[] labels = Sorted(examples.Select(example => example.Label));
        return [.. examples.Select(example => Array.BinarySearch(labels, example.Label, StringComparer.Ordinal))];
    }

    /// <summary>Learns the distance from the examples, and packs them.</summary>
    protected abstract IGallery BuildGallery(IReadOnlyList<Example> examples, WorkOptions work);

    /// <summary>Turns distances into what the SVM is given. Scaled ones made fewer mistakes under a Gaussian.</summary>
    protected virtual void Transform(Span<float> distances)
    {
        if (Scaling is not null)
        {
            TensorPrimitives.Multiply(distances, distances, distances);
        }
    }

    private (IGallery, LocalScaling?, KernelMatrix) Compare(IReadOnlyList<Example> examples, WorkOptions work)
    {
        IGallery gallery = BuildGallery(examples, work);
        Tile[] lower =
        [
            .. from rows in Enumerable.Range(0, examples.Count).Chunk(gallery.BlockSize)
               select new Tile(rows[0], rows.Length, Columns: rows[^1] + 1),
        ];
        var distances = new KernelMatrix(
            (example, row) => gallery.Distances(new Tile(example, 1, row.Length))[0].CopyTo(row),
            examples.Count,
            work.Run("Comparing", MethodJobs.Comparing(options, gallery), lower).SelectMany(tile => tile.Value));
        return (gallery, Scaling is null ? null : LocalScaling.Fit(Scaling, distances, work), distances);
    }

    private static string[] Sorted(IEnumerable<string> labels) => [.. labels.Distinct().Order(StringComparer.Ordinal)];

    /// <summary>The machine is null if there is one class, as may happen in a fold of a tiny data set.</summary>
    private sealed class TrainedModel(
        SvmMethod method, IGallery gallery, LocalScaling? scaling, SupportVectorMachine? machine) : ITrainedModel
    {
        private readonly string[] _classes = Sorted(gallery.Examples.Select(example => example.Label));

        public IReadOnlyList<(string Name, string Label)> Examples => gallery.Examples;

        public int BlockSize => gallery.BlockSize;

        public MethodOptions Resolve(MethodOptions asked) => gallery.Resolve(asked);

        public string[] Decide(IReadOnlyList<object> features) =>
            Array.ConvertAll(Distances(features), row => Classify(row).Label);

        // Cross-validation has fitted the confidence already.
        public ITrainedModel Calibrate(WorkOptions work) => this;

        public Prediction Predict(object features, string file)
        {
            float[] distances = Distances([features])[0];
            IEnumerable<Neighbour> all = distances.Select((distance, i) => new Neighbour(i, distance));
            NearExample[] nearest = NearExample.Among(Examples, all.OrderBy(near => near.Distance).Take(Prediction.NearestShown));
            (string label, double confidence) = Classify(distances);

            // Where this very image was given several labels, no answer is surer than the commonest of them.
            int[] duplicates =
                [.. nearest.Where(near => near.Distance == 0).CountBy(near => near.Label).Select(each => each.Value)];
            double ceiling = duplicates.Length > 1 ? (double)duplicates.Max() / duplicates.Sum() : 1;
            return new Prediction(file, label, Math.Min(confidence, ceiling), nearest);
        }

        public Explanation Explain(object features, int example) => gallery.Explain(features, example);

        public void Write(BinaryWriter writer)
        {
            gallery.Write(writer);
            scaling?.Write(writer);
            machine?.Write(writer);
        }

        private float[][] Distances(IReadOnlyList<object> features)
        {
            float[][] rows = gallery.Distances(features);
            Array.ForEach(rows, row => scaling?.Scale(row));
            return rows;
        }

        private (string Label, double Confidence) Classify(float[] distances)
        {
            method.Transform(distances);
            (int best, double confidence) = machine?.Decide(distances) ?? (0, 1);
            return (_classes[best], confidence);
        }
    }
}
