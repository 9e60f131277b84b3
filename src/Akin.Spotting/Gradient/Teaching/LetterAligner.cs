using System.Numerics.Tensors;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>
/// Forced alignment by Viterbi training: alternates between averaging each letter's frames and aligning the averages with the
/// transcribed spans. It needs no segmentation into characters, so ligatures and broken letters are no special case.
/// </summary>
internal static class LetterAligner
{
    private const int Rounds = 8;

    // Letters get several forms only in the last rounds, when the alignments can be trusted.
    private const int RoundsWithForms = 3;
    private const int MostForms = 4;
    private const int InstancesInForm = 6;

    // Shrinkage: a letter's mean is pulled towards the mean of all frames with the weight of this many instances. Otherwise a
    // rare letter would keep its first rough alignment.
    private const float PriorWeight = 1.5f;

    private const float WarpCost = 0.15f;
    private const int NarrowestLetter = 2;

    /// <summary>Sets every sample's <see cref="TrainingSample.Starts"/>, and returns the letters that they show.</summary>
    public static List<Letter> Learn(IReadOnlyList<TrainingSample> samples, BatchOptions options)
    {
        Spread(samples);
        float[] typical = Mean([.. samples.SelectMany(sample => Rows(sample.Frames))]);
        for (int round = 0; round < Rounds; round++)
        {
            int forms = round < Rounds - RoundsWithForms ? 1 : MostForms;
            Dictionary<string, Letter> letters =
                Instances(samples).ToDictionary(letter => letter.Key, letter => Average(letter, forms, typical));
            _ = Batch.Map(samples, sample => Align(sample, letters), options).Count();
        }

        Letter Finish(IGrouping<string, Instance> letter) =>
            Average(letter, MostForms, typical: null) with { Pictures = Pictures([.. letter]) };
        return [.. Instances(samples).Select(Finish)];
    }

    /// <summary>
    /// The initial alignment: a span is divided in proportion to letter widths, which are fitted to the spans' lengths.
    /// </summary>
    private static void Spread(IReadOnlyList<TrainingSample> samples)
    {
        const int Fits = 30;
        float mean = (float)samples.Sum(sample => sample.Span.Length) / samples.Sum(sample => sample.Letters.Length);
        Dictionary<string, float> widths = Instances(samples).ToDictionary(letter => letter.Key, _ => mean);
        float Expected(TrainingSample sample) => sample.Letters.Sum(letter => widths[letter]);
        for (int fit = 0; fit < Fits; fit++)
        {
            Dictionary<TrainingSample, float> scales =
                samples.ToDictionary(sample => sample, sample => sample.Span.Length / Expected(sample));
            widths = Instances(samples).ToDictionary(
                letter => letter.Key,
                letter => (letter.Sum(instance => widths[letter.Key] * scales[instance.Sample]) + (0.1f * mean))
                    / (letter.Count() + 0.1f));
        }

        foreach (TrainingSample sample in samples)
        {
            (float sofar, float scale) = (0, sample.Span.Length / Expected(sample));
            for (int at = 0; at < sample.Letters.Length; at++)
            {
                sample.Starts[at + 1] = (int)MathF.Round((sofar += widths[sample.Letters[at]]) * scale);
            }
        }
    }

    private static IEnumerable<IGrouping<string, Instance>> Instances(IReadOnlyList<TrainingSample> samples) =>
        samples.SelectMany(sample => sample.Letters.Select((_, at) => new Instance(sample, at)))
            .GroupBy(instance => instance.Sample.Letters[instance.At]);

    private static Letter Average(IGrouping<string, Instance> letter, int mostForms, float[]? typical)
    {
        Instance[] instances = [.. letter];
        float quantile = letter.Key == Spelling.Space ? 0.25f : 0.5f;
        int width = Math.Max(NarrowestLetter, (int)instances.Quantile(quantile, instance => instance.Width));
        if (letter.Key == Spelling.Space)
        {
            return new Letter(letter.Key, [new Matrix(width, FrameFeatures.Size)]);
        }

        float[][] shapes = Array.ConvertAll(instances, instance => instance.Resample(width));
        int count = Math.Clamp(instances.Length / InstancesInForm, 1, mostForms);
        Matrix centres = KMeans.Fit(Matrix.FromRows(shapes, width * FrameFeatures.Size), count, rounds: 4, seed: 0).Points;
        static Matrix Form(float[] shape) => Matrix.FromRows([.. shape.Chunk(FrameFeatures.Size)], FrameFeatures.Size);
        Matrix[] forms = [.. Rows(centres).Select(Form)];
        for (int row = 0; typical is not null && row < width * forms.Length; row++)
        {
            Span<float> frame = forms[row / width][row % width];
            TensorPrimitives.Lerp(frame, typical, PriorWeight / (PriorWeight + instances.Length), frame);
        }

        return new Letter(letter.Key, forms);
    }

    /// <summary>Returns whether the letters fit. If not, the sample keeps its earlier places.</summary>
    private static bool Align(TrainingSample sample, Dictionary<string, Letter> alphabet)
    {
        Letter[] letters = Array.ConvertAll(sample.Letters, letter => alphabet[letter]);
        var costs = new Matrix(sample.Frames.Rows, letters.Sum(letter => letter.Width));
        costs.Values.Fill(float.MaxValue);
        int[] firstRows = new int[letters.Length + 1];
        for (int at = 0; at < letters.Length; at++)
        {
            firstRows[at + 1] = firstRows[at] + letters[at].Width;
            foreach (Matrix distances in letters[at].Forms.Select(form => new Centres(form).SquaredDistances(sample.Frames)))
            {
                for (int frame = 0; frame < costs.Rows; frame++)
                {
                    Span<float> least = costs[frame][firstRows[at]..firstRows[at + 1]];
                    TensorPrimitives.Min(least, distances[frame], least);
                }
            }
        }

        float[] stretchCosts =
            [.. letters.SelectMany(letter => Enumerable.Repeat(letter.Text == Spelling.Space ? 0 : WarpCost, letter.Width))];
        var trellis = new Trellis(stretchCosts, WarpCost, costs.Rows);
        float total = 0;
        for (int frame = 0; frame < costs.Rows; frame++)
        {
            total = trellis.Advance(costs.Vectors(frame), frame == 0 ? 0 : float.PositiveInfinity);
        }

        if (float.IsFinite(total))
        {
            int[] frames = trellis.Trace(costs, costs.Rows - 1).Frames;
            firstRows[..^1].Select(row => frames[row]).ToArray().CopyTo(sample.Starts, 0);
        }

        return float.IsFinite(total);
    }

    /// <summary>The most typical instance within a word, and at its end, where the s is round.</summary>
    private static GreyImage[] Pictures(Instance[] instances)
    {
        GreyImage Typical(bool final)
        {
            Instance[] some = Array.FindAll(instances, instance => instance.IsFinal == final) is [_, ..] found
                ? found
                : instances;
            int width = Math.Max(1, (int)some.Quantile(0.5f, instance => instance.Width));
            float[] mean = Mean(Array.ConvertAll(some, instance => instance.Resample(width)));
            return some.MinBy(instance => TensorPrimitives.Distance<float>(instance.Resample(width), mean))!.Picture();
        }

        return [Typical(false), Typical(true)];
    }

    private static IEnumerable<float[]> Rows(Matrix matrix) =>
        Enumerable.Range(0, matrix.Rows).Select(row => matrix[row].ToArray());

    private static float[] Mean(float[][] vectors)
    {
        float[] mean = new float[vectors[0].Length];
        Array.ForEach(vectors, vector => TensorPrimitives.MultiplyAdd(vector, 1f / vectors.Length, mean, mean));
        return mean;
    }

    /// <summary>One letter of a sample.</summary>
    private sealed record Instance(TrainingSample Sample, int At)
    {
        public int Width => Sample.Width(At);

        public bool IsFinal => At + 1 == Sample.Letters.Length || Sample.Letters[At + 1] == Spelling.Space
            || Spelling.IsPunctuation(Sample.Letters[At + 1]);

        /// <summary>So many frames, evenly picked and laid end to end.</summary>
        public float[] Resample(int frames)
        {
            float[] values = new float[frames * FrameFeatures.Size];
            for (int k = 0; k < frames; k++)
            {
                int frame = Math.Min(Sample.Starts[At] + (int)((k + 0.5f) * Width / frames), Sample.Frames.Rows - 1);
                Sample.Frames[frame].CopyTo(values.AsSpan(k * FrameFeatures.Size));
            }

            return values;
        }

        public GreyImage Picture()
        {
            int from = Sample.Span.From + Sample.Starts[At];
            return (Sample.Span with { From = from, To = from + Width }).Picture();
        }
    }
}
