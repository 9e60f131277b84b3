using System.Numerics.Tensors;
using System.Text;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>Adapts the pretrained encoder to a book. The same samples and seed give the same encoder.</summary>
internal sealed class FineTuning
{
    // Each sample is encoded so many times, once as it is and then distorted, as long as all copies stay within so many frames.
    private const int MostCopies = 8;
    private const int MostFrames = 110_000;

    // Each frame of the samples is shown so many times, within these bounds on the number of steps.
    private const int Epochs = 40;
    private const int FewestSteps = 30;
    private const int MostSteps = 1500;

    // The rate rises over the first share of the steps, and then falls evenly to 0.
    private const float Rate = 6e-4f;
    private const float WarmUpShare = 0.05f;

    // After this share of the steps, a sample is left out if its loss is above both so many nats a symbol and so many times
    // the lower quartile. The median would pass wrong lessons as soon as they are half of all.
    private const float CheckShare = 0.3f;
    private const double MisfitLoss = 1.5;
    private const double MisfitQuartiles = 3;

    // If more than this share is left out, the head has learned too much from it, and training starts again.
    private const double ToleratedMisfits = 0.125;

    // The logit of a letter that the pretrained head lacks.
    private const float NewLetterBias = -4;

    // The embedding is fitted to about the second number of frames. Fewer than the first do not show all of a book's letters,
    // and then the pretrained axes serve better.
    private const int FewestEmbeddingFrames = 2000;
    private const int EnoughEmbeddingFrames = 12_000;

    private readonly WorkOptions _work;
    private readonly Random _random;
    private readonly LineEncoder _encoder;
    private readonly Dictionary<Rune, int> _classes;

    private FineTuning(List<TrainingSample> samples, int seed, WorkOptions work)
    {
        (_work, _random) = (work, new Random(seed));
        LineEncoder start = PretrainedWeights.Encoder;
        Rune[] alphabet = [.. start.Alphabet.Union(samples.SelectMany(sample => sample.Symbols).Order())];
        LayerWeights output = Widen(start.Head.Weights[^1], alphabet.Length);
        Head head = new([.. start.Head.Weights.SkipLast(1).Select(layer => layer.Copy()), output]);
        _encoder = start with { Alphabet = alphabet, Head = head, Stretch = TrainingSet.Stretch(samples) };
        _classes = alphabet.Index().ToDictionary(symbol => symbol.Item, symbol => symbol.Index);
    }

    /// <summary>The encoder, and the samples whose text does not seem to be what their image shows.</summary>
    public static (LineEncoder Encoder, List<TrainingSample> Misfits) Run(
        List<TrainingSample> samples, int seed, WorkOptions work) => new FineTuning(samples, seed, work).Train(samples);

    private static LayerWeights Widen(LayerWeights output, int classes)
    {
        float[] bias = [.. output.Bias, .. Enumerable.Repeat(NewLetterBias, classes - output.Bias.Length)];
        var wide = new LayerWeights(new float[Head.OutputInputs * classes], bias);
        for (int input = 0; input < Head.OutputInputs; input++)
        {
            output.Weights.AsSpan(input * output.Bias.Length, output.Bias.Length).CopyTo(wide.Weights.AsSpan(input * classes));
        }

        return wide;
    }

    private static bool IsNewScript(int[] labels) =>
        2 * labels.Count(label => label >= PretrainedWeights.Encoder.Alphabet.Length) > labels.Length;

    private static float RateAt(int step, int steps)
    {
        float share = (step + 1f) / steps;
        return Rate * Math.Min(share / WarmUpShare, (1 - share + (1f / steps)) / (1 - WarmUpShare));
    }

    private (LineEncoder, List<TrainingSample>) Train(List<TrainingSample> samples)
    {
        int columns = samples.Sum(sample => sample.Width + (2 * LineGeometry.Margin));
        int frames = (int)(_encoder.Stretch * columns / Backbone.FrameWidth);
        List<EncodedSample> encoded = Encode(samples, copies: Math.Clamp(MostFrames / frames, 1, MostCopies));

        const int FramesPerStep = HeadTrainer.Shards * ShardSampler.FramesPerShard;
        int steps = (int)Math.Clamp((long)Epochs * frames / FramesPerStep, FewestSteps, MostSteps);
        var trainer = new HeadTrainer(_encoder.Head, _random, _work.Quietly);
        void RunSteps(int from, int to, List<EncodedSample> shown)
        {
            var sampler = new ShardSampler([.. shown.SelectMany(each => each.Copies)], frames / samples.Count, _random);
            for (int step = from; step < to; step++)
            {
                trainer.Step([.. Enumerable.Range(0, HeadTrainer.Shards).Select(_ => sampler.Next())], RateAt(step, steps));
                _work.Progress?.Report(new WorkProgress("Learning letters", step + 1, steps));
            }
        }

        int checkedAt = (int)(CheckShare * steps);
        RunSteps(0, checkedAt, encoded);
        (List<EncodedSample> fits, List<TrainingSample> misfits) = SeparateMisfits(encoded);
        if (fits.Count > 0 && misfits.Count > ToleratedMisfits * samples.Count)
        {
            (LineEncoder encoder, List<TrainingSample> more) = Run(fits.ConvertAll(each => each.Sample), _random.Next(), _work);
            return (encoder, [.. misfits, .. more]);
        }

        if (fits.Count > 0)
        {
            RunSteps(checkedAt, steps, fits);
        }

        return (_encoder with { Embedding = FitEmbedding(fits.ConvertAll(each => each.Undistorted)) }, misfits);
    }

    private List<EncodedSample> Encode(List<TrainingSample> samples, int copies)
    {
        // Each sample has its own seed, so that its distortions do not depend on the order in which threads take them.
        List<(TrainingSample Sample, int Seed)> seeded = samples.ConvertAll(sample => (sample, _random.Next()));
        return [.. _work.Map("Preparing the lessons", seeded, each => Encode(each.Sample, copies, new Random(each.Seed)))];
    }

    private EncodedSample Encode(TrainingSample sample, int copies, Random random)
    {
        int[] labels = Array.ConvertAll(sample.Symbols, symbol => _classes[symbol]);
        bool MayBeLeftOut(Rune symbol) =>
            sample.OmitsPunctuation && Rune.IsPunctuation(symbol) && !sample.Symbols.Contains(symbol);
        int[] unmarked = [.. _encoder.Alphabet.Where(MayBeLeftOut).Select(symbol => _classes[symbol])];
        GreyImage image = sample.Image();
        TrainingLine Copy(int number)
        {
            _work.CancellationToken.ThrowIfCancellationRequested();
            GreyImage copy = number == 0 ? _encoder.Stretched(image) : LineDistortion.Of(image, _encoder.Stretch, random);
            using FeatureMap features = _encoder.Features(copy);
            var halves = new Half[features.Row().Length];
            TensorPrimitives.ConvertToHalf(features.Row(), halves);
            return new TrainingLine(halves, labels, unmarked);
        }

        return new EncodedSample(sample, [.. Enumerable.Range(0, copies).Select(Copy)]);
    }

    /// <summary>A text that has too few frames to be spelled has an infinite loss, and is a misfit even if most are.</summary>
    private (List<EncodedSample> Fits, List<TrainingSample> Misfits) SeparateMisfits(List<EncodedSample> encoded)
    {
        double[] losses = [.. Batch.Map(encoded, each => HeadTrainer.Loss(_encoder.Head, each.Undistorted), _work.Quietly)];
        List<(EncodedSample Encoded, double Loss, bool IsNewScript)> judged =
            [.. encoded.Zip(losses, (each, loss) => (each, loss, IsNewScript(each.Undistorted.Labels)))];

        // A script that is learned from nothing lags behind, so its lines are compared only with each other.
        Dictionary<bool, double> limits = judged.GroupBy(each => each.IsNewScript, each => each.Loss).ToDictionary(
            group => group.Key,
            group => Math.Clamp(MisfitQuartiles * group.Order().ElementAt(group.Count() / 4), MisfitLoss, double.MaxValue));
        ILookup<bool, EncodedSample> byMisfit =
            judged.ToLookup(each => each.Loss > limits[each.IsNewScript], each => each.Encoded);
        return ([.. byMisfit[false]], [.. byMisfit[true].Select(each => each.Sample)]);
    }

    private Embedding FitEmbedding(List<TrainingLine> lines)
    {
        var rows = new List<float[]>();
        foreach (TrainingLine line in lines.TakeWhile(_ => rows.Count < EnoughEmbeddingFrames))
        {
            using FeatureMap features = HeadTrainer.Join([line]);
            using HeadPass pass = _encoder.Head.Apply(features);
            using FeatureMap hidden = Embedding.Hidden(pass);
            rows.AddRange(Enumerable.Range(0, hidden.Width).Select(frame => hidden[frame].ToArray()));
        }

        return rows.Count < FewestEmbeddingFrames ? _encoder.Embedding : Embedding.Fit(Matrix.FromRows(rows, Embedding.Inputs));
    }

    /// <summary>A sample with the backbone's features of its copies.</summary>
    private sealed record EncodedSample(TrainingSample Sample, TrainingLine[] Copies)
    {
        public TrainingLine Undistorted => Copies[0];
    }
}
