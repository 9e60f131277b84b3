using System.Numerics.Tensors;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>Learns an <see cref="Alphabet"/> from transcribed spans. The same spans give the same alphabet.</summary>
internal static class AlphabetTrainer
{
    // The number of epochs, and a cap on the frames trained on, which keeps teaching to seconds.
    private const int Epochs = 60;
    private const int MostFrames = 150_000;

    // The initial learning rate, which decays linearly to 0.
    private const float FirstRate = 0.008f;

    // A letter with fewer instances than this is rare.
    private const int Common = 16;

    // The size of the shuffle buffer, in frames, so that a batch mixes many words.
    private const int ShuffledFrames = 4096;

    // A frame beside a span whose squared norm is below this is blank, and is a training example of a space.
    private const float Blank = 0.1f;

    public static Alphabet Learn(IReadOnlyList<TrainingSample> samples, int seed, WorkOptions work)
    {
        var random = new Random(seed);
        List<Letter> letters = LetterAligner.Learn(samples, work.Quietly);
        if (!letters.Exists(letter => letter.Text == Spelling.Space))
        {
            letters.Add(new Letter(Spelling.Space, [new Matrix(2, FrameFeatures.Size)]));
        }

        var alphabet = new Alphabet(letters, parts => Perceptron.Untrained(parts, random));
        Train(alphabet, samples, random, work);
        return alphabet;
    }

    private static void Train(Alphabet alphabet, IReadOnlyList<TrainingSample> samples, Random random, WorkOptions work)
    {
        long frames = (long)Epochs * samples.Sum(sample => sample.Span.Length);
        int steps = ((int)Math.Min(MostFrames, frames) / PerceptronTrainer.BatchSize) + 1;
        var trainer = new PerceptronTrainer(alphabet.Perceptron, random);
        var inputs = new Matrix(PerceptronTrainer.BatchSize, Perceptron.Inputs);
        IEnumerable<(Matrix Frames, int Frame, int Part)[]> batches = Draw(samples, new Random(random.Next()))
            .Select(drawn => Label(alphabet, drawn.Sample, new Random(drawn.Seed))).SelectMany(frames => frames)
            .Chunk(ShuffledFrames).SelectMany(frames =>
            {
                random.Shuffle(frames);
                return frames.Chunk(PerceptronTrainer.BatchSize);
            });
        foreach ((int step, var batch) in batches.Take(steps).Index())
        {
            work.CancellationToken.ThrowIfCancellationRequested();
            foreach ((int row, var shown) in batch.Index())
            {
                Perceptron.See(shown.Frames, shown.Frame, inputs[row]);
            }

            trainer.Step(inputs, Array.ConvertAll(batch, shown => shown.Part), FirstRate * (steps - step) / steps);
            work.Progress?.Report(new WorkProgress("Learning letters", step + 1, steps));
        }
    }

    /// <summary>
    /// An endless stream of samples. Those with a rare letter are oversampled, so that capitals are learned too.
    /// </summary>
    private static IEnumerable<(TrainingSample Sample, int Seed)> Draw(IReadOnlyList<TrainingSample> samples, Random random)
    {
        Func<TrainingSample, int> rarestCount = TrainingSample.RarestCount(samples);
        int Copies(TrainingSample sample) => (int)Math.Ceiling(Math.Sqrt((double)Common / rarestCount(sample)));
        TrainingSample[] pool = [.. samples.SelectMany(sample => Enumerable.Repeat(sample, Copies(sample)))];
        while (true)
        {
            random.Shuffle(pool);
            foreach (TrainingSample sample in pool)
            {
                yield return (sample, random.Next());
            }
        }
    }

    private static List<(Matrix Frames, int Frame, int Part)> Label(Alphabet alphabet, TrainingSample sample, Random random)
    {
        (Matrix frames, Func<int, float> placeOf) = Distortion.Of(sample.Span, random);
        var labelled = new List<(Matrix, int, int)>();
        for (int frame = Perceptron.Reach, at = 0; frame < frames.Rows - Perceptron.Reach; frame++)
        {
            float place = placeOf(frame);
            if (place >= 0 && place < sample.Span.Length)
            {
                while (place >= sample.Starts[at + 1])
                {
                    at++;
                }

                int part = alphabet.PartAt(alphabet[sample.Letters[at]]!, (place - sample.Starts[at]) / sample.Width(at));
                labelled.Add((frames, frame, part));
            }
            else if (TensorPrimitives.SumOfSquares<float>(frames[frame]) < Blank)
            {
                labelled.Add((frames, frame, alphabet.PartAt(alphabet[Spelling.Space]!, random.NextSingle())));
            }
        }

        return labelled;
    }
}
