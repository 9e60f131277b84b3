using System.Numerics.Tensors;
using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>The features of one distorted copy of a sample, in half precision, and its labels.</summary>
/// <param name="Features">Frame by frame.</param>
/// <param name="Labels">The classes of its text.</param>
/// <param name="Unmarked">Classes that its text may leave out, which count as blanks.</param>
internal sealed record TrainingLine(Half[] Features, int[] Labels, int[] Unmarked)
{
    public int Frames => Features.Length / Backbone.Features;
}

/// <summary>Fine-tunes a head in place by CTC and Adam. The result does not depend on the number of threads.</summary>
internal sealed class HeadTrainer
{
    /// <summary>A step's lines come in so many parts, which threads can take at the same time.</summary>
    public const int Shards = 4;

    private const float Dropout = 0.25f;

    // The share of frames that are hidden altogether, so that the head learns to use their neighbours.
    private const float HiddenFrames = 0.03f;

    // Gradients are per symbol, and longer ones are cut to this length.
    private const float LongestGradient = 2;

    // Adding this and taking it away again rounds vanishing gradients to 0. They would be subnormal in products, which is slow.
    private const float RoundingOffset = 1e-3f;

    // Drawing a dropout mask for each frame would take longer than the step, so masks are cut from one of so many frames.
    private const int MaskFrames = 64;

    private readonly Head _head;
    private readonly HeadGradients _backward;
    private readonly LayerWeights[][] _gradients;
    private readonly (Adam Weights, Adam Bias)[] _optimisers;
    private readonly BatchOptions _batch;
    private readonly float[] _mask = new float[MaskFrames * Backbone.Features];

    public HeadTrainer(Head head, Random random, BatchOptions batch)
    {
        (_head, _backward, _batch) = (head, new HeadGradients(head), batch);
        _gradients = [.. Enumerable.Range(0, Shards).Select(_ => head.Weights.Select(layer => layer.Copy()).ToArray())];
        _optimisers = [.. head.Weights.Select(layer => (new Adam(layer.Weights.Length), new Adam(layer.Bias.Length)))];
        for (int i = 0; i < _mask.Length; i++)
        {
            _mask[i] = random.NextSingle() < Dropout ? 0 : 1 / (1 - Dropout);
        }

        ForEachLayer(_backward.Refresh);
    }

    /// <summary>The loss of a line for each of its symbols, in nats.</summary>
    public static double Loss(Head head, TrainingLine line)
    {
        using FeatureMap features = Join([line]);
        using HeadPass pass = head.Apply(features);
        return Differentiate(pass.Probabilities.Row(), head.Classes, line) / line.Labels.Length;
    }

    /// <summary>Lines end to end. Their margins keep them apart.</summary>
    public static FeatureMap Join(IReadOnlyList<TrainingLine> lines)
    {
        var features = new FeatureMap(1, lines.Sum(line => line.Frames), Backbone.Features);
        Span<float> rest = features.Row();
        foreach (TrainingLine line in lines)
        {
            TensorPrimitives.ConvertToSingle(line.Features, rest);
            rest = rest[line.Features.Length..];
        }

        return features;
    }

    /// <param name="shards">As many as <see cref="Shards"/>, each with the seed of its dropout.</param>
    /// <param name="rate">The learning rate.</param>
    public void Step(IReadOnlyList<(TrainingLine[] Lines, int Seed)> shards, float rate)
    {
        int DifferentiateShard(int shard) =>
            Differentiate(shards[shard].Lines, new Random(shards[shard].Seed), _gradients[shard]);
        int symbols = Batch.Map(Enumerable.Range(0, shards.Count), DifferentiateShard, _batch).Sum();
        float length = MathF.Sqrt(Batch.Map(Enumerable.Range(0, _optimisers.Length), SumShards, _batch).Sum()) / symbols;
        float scale = Math.Min(1, LongestGradient / length) / symbols;
        ForEachLayer(layer =>
        {
            (LayerWeights weights, LayerWeights gradients) = (_head.Weights[layer], _gradients[0][layer]);
            _optimisers[layer].Weights.Step(weights.Weights, gradients.Weights, scale, rate);
            _optimisers[layer].Bias.Step(weights.Bias, gradients.Bias, scale, rate);
            _backward.Refresh(layer);
        });
    }

    /// <summary>CTC in which some classes count as the blank, and share its gradient by their probabilities.</summary>
    private static double Differentiate(Span<float> probabilities, int classes, TrainingLine line)
    {
        float[] shares = new float[line.Frames * line.Unmarked.Length];
        for (int frame = 0, at = 0; at < shares.Length; frame++, at += line.Unmarked.Length)
        {
            Span<float> row = probabilities.Slice(frame * classes, classes), own = shares.AsSpan(at, line.Unmarked.Length);
            for (int i = 0; i < own.Length; i++)
            {
                row[0] += own[i] = row[line.Unmarked[i]];
            }

            TensorPrimitives.Divide(own, row[0], own);
        }

        double loss = CtcLoss.Differentiate(probabilities, classes, line.Labels);
        for (int frame = 0, at = 0; at < shares.Length; frame++, at += line.Unmarked.Length)
        {
            Span<float> row = probabilities.Slice(frame * classes, classes);
            float shared = row[0];
            for (int i = 0; i < line.Unmarked.Length; i++)
            {
                row[0] -= row[line.Unmarked[i]] = shared * shares[at + i];
            }
        }

        return loss;
    }

    /// <summary>Returns how many symbols the lines have.</summary>
    private int Differentiate(TrainingLine[] lines, Random random, LayerWeights[] gradients)
    {
        using FeatureMap features = Join(lines);
        for (int frame = 0; frame < features.Width; frame++)
        {
            ReadOnlySpan<float> mask = _mask.AsSpan(random.Next(_mask.Length - Backbone.Features), Backbone.Features);
            TensorPrimitives.Multiply(features[frame], mask, features[frame]);
            if (random.NextSingle() < HiddenFrames)
            {
                features[frame].Clear();
            }
        }

        using HeadPass pass = _head.Apply(features);
        Span<float> rest = pass.Probabilities.Row();
        foreach (TrainingLine line in lines)
        {
            Differentiate(rest[..(line.Frames * _head.Classes)], _head.Classes, line);
            rest = rest[(line.Frames * _head.Classes)..];
        }

        TensorPrimitives.Add(pass.Probabilities.Row(), RoundingOffset, pass.Probabilities.Row());
        TensorPrimitives.Subtract(pass.Probabilities.Row(), RoundingOffset, pass.Probabilities.Row());
        _backward.Compute(features, pass, gradients);
        return lines.Sum(line => line.Labels.Length);
    }

    /// <summary>Adds a layer's gradients into those of the first shard, and returns their squared length.</summary>
    private float SumShards(int layer)
    {
        (float[] weights, float[] bias) = _gradients[0][layer];
        foreach (LayerWeights[] shard in _gradients.Skip(1))
        {
            TensorPrimitives.Add(weights, shard[layer].Weights, weights);
            TensorPrimitives.Add(bias, shard[layer].Bias, bias);
        }

        return TensorPrimitives.SumOfSquares<float>(weights) + TensorPrimitives.SumOfSquares<float>(bias);
    }

    private void ForEachLayer(Action<int> work) => _ = Batch.Map(
        Enumerable.Range(0, _optimisers.Length),
        layer =>
        {
            work(layer);
            return layer;
        },
        _batch).Count();
}
