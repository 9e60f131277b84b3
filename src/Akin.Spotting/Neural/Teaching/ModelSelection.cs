using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>Fine-tunes an encoder on the lessons, but keeps the earlier one if it reads held-out lines clearly better.</summary>
internal static class ModelSelection
{
    // Few lines are held out, so the new encoder loses only with this share more errors, and so many more besides.
    private const double ToleratedShare = 0.15;
    private const int ToleratedErrors = 5;

    public static LearningResult Learn(NeuralPages pages, IReadOnlyList<Transcription> lessons, int seed, WorkOptions work)
    {
        (List<TrainingSample> samples, List<string> warnings) = TrainingSet.Of(pages, lessons, work.CancellationToken);
        if (samples.Count == 0)
        {
            return new LearningResult(null, warnings);
        }

        (LineEncoder tuned, List<TrainingSample> misfits) = FineTuning.Run(samples.FindAll(each => !each.IsHeldOut), seed, work);
        if (misfits is [{ Lesson: var first }, ..])
        {
            warnings.Add($"The text '{first.Text}' is not what {first.Region.Spelled} seems to show, so it was not learned. " +
                $"Lines left out like this: {misfits.Count}.");
        }

        string[] letters = [.. lessons.SelectMany(lesson => Spelling.Letters(lesson.Text)).Distinct()
            .Where(letter => letter != Spelling.Space).Order(StringComparer.Ordinal)];
        byte[] Encode(LineEncoder encoder) => LineEncoderCodec.Encode(encoder with { Letters = letters });
        byte[] model = Encode(tuned);

        // The new model is checked as it is stored, since that is what will read the pages.
        List<TrainingSample> heldOut = samples.FindAll(each => each.IsHeldOut);
        (int before, int after) = (Errors(pages.Encoder, heldOut, work), Errors(LineEncoderCodec.Decode(model), heldOut, work));
        if (after <= ((1 + ToleratedShare) * before) + ToleratedErrors)
        {
            return new LearningResult(model, warnings);
        }

        warnings.Add(
            $"With these lessons the {heldOut.Count} lines that check the training have {after} wrong letters, against " +
            $"{before} before, so the earlier model stays. The lessons are kept: look for wrong ones with `akin lessons INDEX`.");
        return new LearningResult(pages.Model?.Bytes ?? Encode(pages.Encoder), warnings);
    }

    private static int Errors(LineEncoder encoder, List<TrainingSample> samples, WorkOptions work) =>
        work.Map("Checking the model", samples, sample => Errors(encoder, sample)).Sum();

    /// <summary>The edit distance from the best path through a sample to its text.</summary>
    private static int Errors(LineEncoder encoder, TrainingSample sample)
    {
        bool Counts(Rune symbol) => !sample.OmitsPunctuation || !Rune.IsPunctuation(symbol);
        IEnumerable<Rune> read = encoder.Encode(sample.Image()).Letters.BestPath().Select(each => each.Symbol);
        return (int)Levenshtein.Unit.Between(string.Concat(read.Where(Counts)), string.Concat(sample.Symbols.Where(Counts)));
    }
}
