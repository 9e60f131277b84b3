namespace Akin.Classification;

/// <summary>How an <see cref="Evaluation"/> divides images into those that train and those that test.</summary>
public sealed class Protocol
{
    private readonly Func<Trial, IEnumerable<Outcome[]>> _run;

    private Protocol(Func<Trial, IEnumerable<Outcome[]>> run) => _run = run;

    /// <summary>
    /// Each image gets the label of the nearest other one, with no SVM. The method's settings are chosen once, on all images.
    /// </summary>
    public static Protocol LeaveOneOut { get; } = new(trial => [trial.LeaveOneOut()]);

    /// <summary>Trains on the whole data set and tests on another.</summary>
    /// <param name="images">The images to test. They may hold classes that the training images lack.</param>
    public static Protocol Test(ImageSet images)
    {
        ArgumentNullException.ThrowIfNull(images);
        return new(trial => [trial.Run(trial.Examples, images.Encode(trial.Method, trial.Work))]);
    }

    /// <summary>Cross-validation: every image is tested once, and each class is spread evenly over the folds.</summary>
    /// <param name="count">The number of folds: at least 2, and at most the number of usable images.</param>
    /// <param name="seed">The same seed gives the same folds.</param>
    public static Protocol Folds(int count, int seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 2);
        return new(trial =>
        {
            Example[] dealt = [.. ShuffledClasses(trial.Examples, new Random(seed)).SelectMany(members => members)];
            if (dealt.Length < count)
            {
                throw trial.Refusal($"{dealt.Length} images cannot fill {count} folds. Use fewer folds, or leave one out.");
            }

            return Enumerable.Range(0, count).Select(fold => trial.Run(
                dealt.Where((_, i) => i % count != fold),
                dealt.Where((_, i) => i % count == fold),
                $"fold {fold + 1} of {count}"));
        });
    }

    /// <summary>Random splits with the same number of training images in each class.</summary>
    /// <param name="train">The training images of each class.</param>
    /// <param name="test">The most test images of each class. By default all that are left.</param>
    /// <param name="runs">The number of splits.</param>
    /// <param name="seed">The same seed gives the same splits.</param>
    public static Protocol PerClass(int train, int? test = null, int runs = 1, int seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(train);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(test ?? 1, nameof(test));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(runs);
        return new(trial =>
        {
            CheckClassSizes(trial, train);
            var random = new Random(seed);
            return Enumerable.Range(1, runs).Select(run =>
            {
                Example[][] classes = ShuffledClasses(trial.Examples, random);
                return trial.Run(
                    classes.SelectMany(members => members.Take(train)),
                    classes.SelectMany(members => members.Skip(train).Take(test ?? int.MaxValue)),
                    $"run {run} of {runs}");
            });
        });
    }

    /// <summary>The outcomes of each split.</summary>
    internal IEnumerable<Outcome[]> Run(Trial trial) => _run(trial);

    private static void CheckClassSizes(Trial trial, int train)
    {
        KeyValuePair<string, int>[] sizes = [.. trial.Examples.CountBy(example => example.Label)];
        (string smallest, int size) = sizes.MinBy(each => each.Value);
        if (size < train)
        {
            throw trial.Refusal(
                $"The class '{smallest}' has {size} of the {train} usable images that each class needs for training.");
        }

        if (sizes.All(each => each.Value == train))
        {
            throw trial.Refusal($"Training on {train} images of each class leaves none to test.");
        }
    }

    private static Example[][] ShuffledClasses(Example[] examples, Random random)
    {
        Example[][] classes = [.. examples.GroupBy(example => example.Label).Select(members => members.ToArray())];
        foreach (Example[] members in classes)
        {
            random.Shuffle(members);
        }

        return classes;
    }
}
