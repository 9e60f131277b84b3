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

    // Each frame of the samples is shown so many times, in steps of about so many frames, within these bounds on the steps.
    private const int Epochs = 40;
    private const int FramesPerShard = 160;
    private const int FewestSteps = 30;
    private const int MostSteps = 1500;

    // The rate rises over the first share of the steps, and then falls evenly to 0.
    private const float Rate = 6e-4f;
    private const float WarmUpShare = 0.05f;

    // After this share of the steps, a sample whose loss is above both so many nats a symbol and so many medians is left out.
    private const float CheckShare = 0.3f;
    private const double MisfitLoss = 1.5;
    private const double MisfitMedians = 3;

    // The logit of a letter that the pretrained head lacks.
    private const float NewLetterBias = -4;

    private readonly WorkOptions _work;
    private readonly Random _random;
    private readonly LineEncoder _encoder;
    private readonly Dictionary<Rune, int> _classes;

    private FineTuning(List<TrainingSample> samples, int seed, WorkOptions work)
    {
        (_work, _random) = (work, new Random(seed));
        LineEncoder start = PretrainedWeights.Encoder;
        Rune[] alphabet = [.. start.Alphabet.Union(samples.SelectMany(sample => sample.Symbols).Order())];
        Head head = new([.. start.Head.Weights.SkipLast(1).Select(layer => layer.Copy()), Widen(start.Head.Weights[^1], alphabet.Length)]);
        _encoder = start with { Alphabet = alphabet, Head = head, Stretch = TrainingSet.Stretch(samples) };
        _classes = alphabet.Index().ToDictionary(symbol => symbol.Item, symbol => symbol.Index);
    }

    /// <summary>The encoder, and the samples whose text does not seem to be what their image shows.</summary>
    public static (LineEncoder Encoder, List<TrainingSample> Misfits) Run(List<TrainingSample> samples, int seed, WorkOptions work) =>
        new FineTuning(samples, seed, work).Train(samples);

    private static LayerWeights Widen(LayerWeights output, int classes)
    {
        var wide = new LayerWeights(
            new float[Head.OutputInputs * classes], [.. output.Bias, .. Enumerable.Repeat(NewLetterBias, classes - output.Bias.Length)]);
        for (int input = 0; input < Head.OutputInputs; input++)
        {
            output.Weights.AsSpan(input * output.Bias.Length, output.Bias.Length).CopyTo(wide.Weights.AsSpan(input * classes));
        }

        return wide;
    }

    private (LineEncoder, List<TrainingSample>) Train(List<TrainingSample> samples)
    {
        int frames = (int)(_encoder.Stretch * samples.Sum(sample => sample.Width + (2 * LineGeometry.Margin)) / Backbone.FrameWidth);
        int copies = Math.Clamp(MostFrames / frames, 1, MostCopies);
        List<(TrainingSample Sample, int Seed)> seeded = samples.ConvertAll(sample => (sample, _random.Next()));
        List<(TrainingSample Sample, TrainingLine[] Copies)> lines =
            [.. _work.Map("Preparing the lessons", seeded, each => (each.Sample, Encode(each.Sample, copies, new Random(each.Seed))))];

        int steps = (int)Math.Clamp((long)Epochs * frames / (HeadTrainer.Shards * FramesPerShard), FewestSteps, MostSteps);
        var trainer = new HeadTrainer(_encoder.Head, _random, _work.Quietly);
        (List<TrainingSample> misfits, Queue<TrainingLine> queue) = ([], []);
        (TrainingLine[], int) Shard()
        {
            var shard = new List<TrainingLine>();
            while (shard.Count == 0 || shard.Sum(line => line.Frames) + (frames / samples.Count / 2) < FramesPerShard)
            {
                shard.Add(queue.TryDequeue(out TrainingLine? next) ? next : (queue = Shuffled(lines)).Dequeue());
            }

            return ([.. shard], _random.Next());
        }

        for (int step = 0; step < steps; step++)
        {
            if (step == (int)(CheckShare * steps))
            {
                misfits = FindMisfits(lines);
                lines.RemoveAll(line => misfits.Contains(line.Sample));
                queue.Clear();
            }

            float share = (step + 1f) / steps;
            float rate = Rate * Math.Min(share / WarmUpShare, (1 - share + (1f / steps)) / (1 - WarmUpShare));
            trainer.Step([.. Enumerable.Range(0, HeadTrainer.Shards).Select(_ => Shard())], rate);
            _work.Progress?.Report(new WorkProgress("Learning letters", step + 1, steps));
        }

        return (_encoder with { Embedding = FitEmbedding(lines.ConvertAll(line => line.Copies[0])) }, misfits);
    }

    private Queue<TrainingLine> Shuffled(List<(TrainingSample Sample, TrainingLine[] Copies)> lines)
    {
        TrainingLine[] all = [.. lines.SelectMany(line => line.Copies)];
        _random.Shuffle(all);
        return new Queue<TrainingLine>(all);
    }

    private TrainingLine[] Encode(TrainingSample sample, int copies, Random random)
    {
        int[] labels = Array.ConvertAll(sample.Symbols, symbol => _classes[symbol]);
        bool MayBeLeftOut(Rune symbol) => sample.OmitsPunctuation && Rune.IsPunctuation(symbol) && !sample.Symbols.Contains(symbol);
        int[] unmarked = [.. _encoder.Alphabet.Where(MayBeLeftOut).Select(symbol => _classes[symbol])];
        GreyImage image = sample.Image();
        TrainingLine Copy(int number)
        {
            _work.CancellationToken.ThrowIfCancellationRequested();
            using FeatureMap features = _encoder.Features(number == 0 ? _encoder.Stretched(image) : LineDistortion.Of(image, _encoder.Stretch, random));
            var halves = new Half[features.Row().Length];
            TensorPrimitives.ConvertToHalf(features.Row(), halves);
            return new TrainingLine(halves, labels, unmarked);
        }

        return [.. Enumerable.Range(0, copies).Select(Copy)];
    }

    private List<TrainingSample> FindMisfits(List<(TrainingSample Sample, TrainingLine[] Copies)> lines)
    {
        double[] losses = [.. Batch.Map(lines, line => HeadTrainer.Loss(_encoder.Head, line.Copies[0]), _work.Quietly)];
        double limit = Math.Max(MisfitLoss, MisfitMedians * losses.Order().ElementAt(losses.Length / 2));
        return [.. lines.Where((_, index) => losses[index] > limit).Select(line => line.Sample)];
    }

    /// <summary>A few lessons do not show all of a book's letters, and then the pretrained axes serve better.</summary>
    private Embedding FitEmbedding(List<TrainingLine> lines)
    {
        const int FewestFrames = 2000, EnoughFrames = 12_000;
        var rows = new List<float[]>();
        foreach (TrainingLine line in lines.TakeWhile(_ => rows.Count < EnoughFrames))
        {
            using FeatureMap features = HeadTrainer.Join([line]);
            using HeadPass pass = _encoder.Head.Apply(features);
            using FeatureMap hidden = Embedding.Hidden(pass);
            rows.AddRange(Enumerable.Range(0, hidden.Width).Select(frame => hidden[frame].ToArray()));
        }

        return rows.Count < FewestFrames ? _encoder.Embedding : Embedding.Fit(Matrix.FromRows(rows, Embedding.Inputs));
    }
}
