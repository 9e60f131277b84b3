namespace Akin.Classification;

/// <summary>How well a method classifies images that it was not trained on.</summary>
public sealed class Evaluation
{
    private readonly Dictionary<Outcome, int> _counts;

    internal Evaluation(MethodOptions method, IReadOnlyList<Outcome[]> splits)
    {
        Outcome[] all = [.. splits.SelectMany(split => split)];
        _counts = all.CountBy(outcome => outcome).ToDictionary();
        ILookup<string, Outcome> byLabel = all.ToLookup(each => each.Label), byAnswer = all.ToLookup(each => each.Predicted);

        Method = method;
        SplitAccuracies = [.. splits.Select(split => (double)split.Count(outcome => outcome.IsRight) / split.Length)];
        Classes =
        [
            .. from label in byLabel.Concat(byAnswer).Select(same => same.Key).Distinct().Order(StringComparer.Ordinal)
               select new ClassScore(label, byLabel[label].Count(), byAnswer[label].Count(), Confusions(label, label)),
        ];
    }

    /// <summary>The method, which is never <c>auto</c>. A setting that was left to each split's training stays null.</summary>
    public MethodOptions Method { get; }

    /// <summary>The number of tests, summed over all splits.</summary>
    public int Tested => Classes.Sum(score => score.Tested);

    /// <summary>The share of all tests that got the right label, from 0 to 1.</summary>
    public double Accuracy => (double)Classes.Sum(score => score.Correct) / Tested;

    /// <summary>The mean recall of the classes that were tested, in which a small class counts as much as a large one.</summary>
    public double MeanClassAccuracy => Classes.Average(score => score.Recall)!.Value;

    /// <summary>The accuracy of each run or fold.</summary>
    public IReadOnlyList<double> SplitAccuracies { get; }

    /// <summary>The sample standard deviation of <see cref="SplitAccuracies"/>; null if there is only one.</summary>
    public double? StandardDeviation
    {
        get
        {
            double mean = SplitAccuracies.Average();
            double squares = SplitAccuracies.Sum(accuracy => (accuracy - mean) * (accuracy - mean));
            return SplitAccuracies.Count > 1 ? Math.Sqrt(squares / (SplitAccuracies.Count - 1)) : null;
        }
    }

    /// <summary>Each class that was tested or predicted, in ordinal order.</summary>
    public IReadOnlyList<ClassScore> Classes { get; }

    /// <summary>
    /// The mean share of its class that an image finds among its nearest, itself included, when it may take twice the
    /// class's size. Only <see cref="Protocol.LeaveOneOut"/> gives it, for <c>shape</c>, <c>photo</c> and the <c>sift-</c>
    /// methods. Otherwise it is null.
    /// </summary>
    public double? Bullseye { get; private init; }

    /// <summary>The method of each split, with the settings that its training chose.</summary>
    internal IReadOnlyList<MethodOptions> Choices { get; private init; } = [];

    /// <summary>Empty unless they were asked for.</summary>
    internal IReadOnlyList<Mistake> WorstMistakes { get; private init; } = [];

    /// <summary>Wilson's 95 % interval of the accuracy. Null for several splits, whose tests are not independent.</summary>
    internal (double Low, double High)? Interval
    {
        get
        {
            const double Z = 1.96;
            (double n, double p) = (Tested, Accuracy);
            double middle = (n * p) + (Z * Z / 2), reach = Z * Math.Sqrt((n * p * (1 - p)) + (Z * Z / 4)), scale = n + (Z * Z);
            return SplitAccuracies.Count == 1
                ? (Math.Max(0, (middle - reach) / scale), Math.Min(1, (middle + reach) / scale))
                : null;
        }
    }

    /// <summary>Trains and tests a method by a protocol. Each image is encoded once, however many splits there are.</summary>
    /// <param name="images">The data set.</param>
    /// <param name="protocol">Which images train, and which are tested.</param>
    /// <param name="method">By default <c>auto</c>.</param>
    /// <param name="work">Threads, progress, cancellation, and what becomes of an image that cannot be used.</param>
    /// <exception cref="InputException">An image cannot be used, or the data set is too small for the protocol.</exception>
    /// <exception cref="ArgumentException">The method or a setting is wrong, or a model would be over 2 GB.</exception>
    public static Evaluation Run(ImageSet images, Protocol protocol, MethodOptions? method = null, WorkOptions? work = null) =>
        Run(images, protocol, method, work, findingMistakes: false);

    /// <summary>A cell of the confusion matrix: how often an image of one class was given a label.</summary>
    /// <param name="label">The true class.</param>
    /// <param name="predicted">The answer.</param>
    /// <returns>0 if either is no class.</returns>
    public int Confusions(string label, string predicted)
    {
        ArgumentNullException.ThrowIfNull(label);
        ArgumentNullException.ThrowIfNull(predicted);
        return _counts.GetValueOrDefault(new Outcome(label, predicted));
    }

    internal static Evaluation Run(
        ImageSet images, Protocol protocol, MethodOptions? method, WorkOptions? work, bool findingMistakes)
    {
        ArgumentNullException.ThrowIfNull(images);
        ArgumentNullException.ThrowIfNull(protocol);
        work ??= WorkOptions.Default;
        method = images.Resolve(method, work);
        IMethod chosen = MethodRegistry.Create(method);
        ModelSize.Check(chosen, protocol.TrainingSize(images), images.Source);
        var run = new EvaluationRun(images.Source, method, chosen, images.EncodeForTraining(chosen, work), work)
        {
            Mistakes = findingMistakes ? [] : null,
        };
        return new Evaluation(method, [.. protocol.Run(run)])
        {
            Choices = run.Choices,
            Bullseye = run.Bullseye,
            WorstMistakes = [.. Mistake.Worst(run.Mistakes ?? [])],
        };
    }
}
