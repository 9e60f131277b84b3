using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>Fine-tunes an encoder on the lessons, and keeps the earlier one if that reads the held-out lines clearly better.</summary>
internal static class ModelSelection
{
    // Few lines are held out, so the new encoder loses only with this share more errors, and so many more besides.
    private const double ToleratedShare = 0.15;
    private const int ToleratedErrors = 5;

    public static LearningResult Learn(NeuralPages pages, IReadOnlyList<Transcription> lessons, int seed, WorkOptions work)
    {
        ILookup<bool, TrainingSample> samples = TrainingSet.Of(pages, lessons).ToLookup(sample => sample.IsHeldOut);
        if (samples.Count == 0)
        {
            return new LearningResult(null, []);
        }

        (LineEncoder tuned, List<TrainingSample> misfits) = FineTuning.Run([.. samples[false]], seed, work);
        string[] letters = [.. lessons.SelectMany(lesson => Spelling.Letters(lesson.Text)).Distinct()
            .Where(letter => letter != Spelling.Space).Order(StringComparer.Ordinal)];
        byte[] model = LineEncoderCodec.Encode(tuned with { Letters = letters });
        List<string> warnings = misfits is [var first, ..]
            ? [$"The text '{first.Lesson.Text}' is not what {first.Lesson.Region.Spelled} seems to show, so it was not learned. " +
                $"Lines left out like this: {misfits.Count}."]
            : [];

        List<TrainingSample> heldOut = [.. samples[true]];
        (int before, int after) = (Errors(pages.Encoder, heldOut, work), Errors(LineEncoderCodec.Decode(model), heldOut, work));
        if (after <= ((1 + ToleratedShare) * before) + ToleratedErrors)
        {
            return new LearningResult(model, warnings);
        }

        warnings.Add(
            $"With these lessons the {heldOut.Count} lines that check the training have {after} wrong letters, against {before} " +
            "before, so the earlier model stays. The lessons are kept: look for wrong ones with `akin lessons INDEX`.");
        return new LearningResult(pages.Model?.Bytes ?? LineEncoderCodec.Encode(pages.Encoder with { Letters = letters }), warnings);
    }

    /// <summary>The edit distance from the best path of each sample to its text, in all.</summary>
    private static int Errors(LineEncoder encoder, List<TrainingSample> samples, WorkOptions work) =>
        work.Map("Checking the model", samples, sample =>
        {
            string Text(IEnumerable<Rune> symbols) => string.Concat(symbols.Where(symbol => !sample.OmitsPunctuation || !Rune.IsPunctuation(symbol)));
            IEnumerable<Rune> read = encoder.Encode(sample.Image()).Letters.BestPath().Select(each => each.Symbol);
            return (int)Levenshtein.Unit.Between(Text(read), Text(sample.Symbols));
        }).Sum();
}
