using System.Numerics.Tensors;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Spotting;

/// <summary>
/// Finds where each letter of some transcribed passages lies, by turns averaging each letter's frames and laying the
/// averages along the passages again. It never cuts ink into characters, so ligatures and broken letters need no care.
/// </summary>
internal static class LetterAligner
{
    private const int Rounds = 8;

    // Letters get several forms only in the last rounds, when the alignments can be trusted.
    private const int RoundsWithForms = 3;
    private const int MostForms = 4;
    private const int PrintingsInForm = 6;

    // A rare letter's average is drawn towards that of all frames as if by so many printings. Else it would only
    // confirm its first rough place.
    private const float Caution = 1.5f;

    private const float WarpCost = 0.15f;
    private const int NarrowestLetter = 2;

    /// <summary>Sets every sample's <see cref="Sample.Starts"/>, and returns the letters that they show.</summary>
    public static List<Letter> Learn(IReadOnlyList<Sample> samples, BatchOptions options)
    {
        Spread(samples);
        float[] typical = Mean([.. samples.SelectMany(sample => Rows(sample.Frames))]);
        for (int round = 0; round < Rounds; round++)
        {
            int forms = round < Rounds - RoundsWithForms ? 1 : MostForms;
            Dictionary<string, Letter> letters =
                Printings(samples).ToDictionary(letter => letter.Key, letter => Average(letter, forms, typical));
            _ = Batch.Map(samples, sample => Align(sample, letters), options).Count();
        }

        Letter Finish(IGrouping<string, Printing> letter) =>
            Average(letter, MostForms, typical: null) with { Pictures = Pictures([.. letter]) };
        return [.. Printings(samples).Select(Finish)];
    }

    /// <summary>The first guess: letters share a passage by their widths, which are fitted to the passages' lengths.</summary>
    private static void Spread(IReadOnlyList<Sample> samples)
    {
        const int Fits = 30;
        float mean = (float)samples.Sum(sample => sample.Passage.Length) / samples.Sum(sample => sample.Letters.Length);
        Dictionary<string, float> widths = Printings(samples).ToDictionary(letter => letter.Key, _ => mean);
        float Expected(Sample sample) => sample.Letters.Sum(letter => widths[letter]);
        for (int fit = 0; fit < Fits; fit++)
        {
            Dictionary<Sample, float> scales =
                samples.ToDictionary(sample => sample, sample => sample.Passage.Length / Expected(sample));
            widths = Printings(samples).ToDictionary(
                letter => letter.Key,
                letter => (letter.Sum(printing => widths[letter.Key] * scales[printing.Sample]) + (0.1f * mean))
                    / (letter.Count() + 0.1f));
        }

        foreach (Sample sample in samples)
        {
            (float sofar, float scale) = (0, sample.Passage.Length / Expected(sample));
            for (int at = 0; at < sample.Letters.Length; at++)
            {
                sample.Starts[at + 1] = (int)MathF.Round((sofar += widths[sample.Letters[at]]) * scale);
            }
        }
    }

    private static IEnumerable<IGrouping<string, Printing>> Printings(IReadOnlyList<Sample> samples) =>
        samples.SelectMany(sample => sample.Letters.Select((_, at) => new Printing(sample, at)))
            .GroupBy(printing => printing.Sample.Letters[printing.At]);

    private static Letter Average(IGrouping<string, Printing> letter, int mostForms, float[]? typical)
    {
        Printing[] printings = [.. letter];
        float quantile = letter.Key == Spelling.Space ? 0.25f : 0.5f;
        int width = Math.Max(NarrowestLetter, (int)printings.Quantile(quantile, printing => printing.Width));
        if (letter.Key == Spelling.Space)
        {
            return new Letter(letter.Key, [new Matrix(width, FrameFeatures.Size)]);
        }

        float[][] shapes = Array.ConvertAll(printings, printing => printing.Resample(width));
        int count = Math.Clamp(printings.Length / PrintingsInForm, 1, mostForms);
        Matrix centres = KMeans.Fit(Matrix.FromRows(shapes, width * FrameFeatures.Size), count, rounds: 4, seed: 0).Points;
        static Matrix Form(float[] shape) => Matrix.FromRows([.. shape.Chunk(FrameFeatures.Size)], FrameFeatures.Size);
        Matrix[] forms = [.. Rows(centres).Select(Form)];
        for (int row = 0; typical is not null && row < width * forms.Length; row++)
        {
            Span<float> frame = forms[row / width][row % width];
            TensorPrimitives.Lerp(frame, typical, Caution / (Caution + printings.Length), frame);
        }

        return new Letter(letter.Key, forms);
    }

    /// <summary>Returns whether the letters fit. If not, the sample keeps its earlier places.</summary>
    private static bool Align(Sample sample, Dictionary<string, Letter> alphabet)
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

    /// <summary>The most typical printing within a word, and at its end, where the s is round.</summary>
    private static GreyImage[] Pictures(Printing[] printings)
    {
        GreyImage Typical(bool final)
        {
            Printing[] some = Array.FindAll(printings, printing => printing.IsFinal == final) is [_, ..] found
                ? found
                : printings;
            int width = Math.Max(1, (int)some.Quantile(0.5f, printing => printing.Width));
            float[] mean = Mean(Array.ConvertAll(some, printing => printing.Resample(width)));
            return some.MinBy(printing => TensorPrimitives.Distance<float>(printing.Resample(width), mean))!.Picture();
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
    private sealed record Printing(Sample Sample, int At)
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
            int from = Sample.Passage.From + Sample.Starts[At];
            return (Sample.Passage with { From = from, To = from + Width }).Picture();
        }
    }
}
