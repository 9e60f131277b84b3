namespace Akin.Classification;

/// <summary>How an <see cref="Evaluation"/> divides images into those that train and those that test.</summary>
public sealed class Protocol
{
    private readonly Func<EvaluationRun, IEnumerable<Outcome[]>> _run;
    private readonly Func<ImageSet, int> _trainingSize;

    private Protocol(Func<ImageSet, int> trainingSize, Func<EvaluationRun, IEnumerable<Outcome[]>> run) =>
        (_trainingSize, _run) = (trainingSize, run);

    /// <summary>
    /// Each image gets the label of the nearest other one, with no SVM. The method's settings are chosen once, on all images.
    /// </summary>
    public static Protocol LeaveOneOut { get; } = new(all => all.Count, run => [run.LeaveOneOut()]);

    /// <summary>Trains on the whole data set and tests on another.</summary>
    /// <param name="images">The images to test. They may hold classes that the training images lack.</param>
    public static Protocol Test(ImageSet images)
    {
        ArgumentNullException.ThrowIfNull(images);
        return new(all => all.Count, run => [run.Run(run.Examples, images.Encode(run.Method, run.Work))]);
    }

    /// <summary>Cross-validation: every image is tested once, and each class is spread evenly over the folds.</summary>
    /// <param name="count">The number of folds: at least 2, and at most the number of usable images.</param>
    /// <param name="seed">The same seed gives the same folds.</param>
    public static Protocol Folds(int count, int seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 2);
        return new(all => all.Count - (all.Count / count), run =>
        {
            Example[] shuffled = [.. ShuffledClasses(run.Examples, new Random(seed)).SelectMany(members => members)];
            if (shuffled.Length < count)
            {
                throw run.Refusal($"{shuffled.Length} images cannot fill {count} folds. Use fewer folds, or leave one out.");
            }

            return Enumerable.Range(0, count).Select(fold => run.Run(
                shuffled.Where((_, i) => i % count != fold),
                shuffled.Where((_, i) => i % count == fold),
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
        return new(all => all.Images.CountBy(image => image.Label).Sum(size => Math.Min(size.Value, train)), run =>
        {
            CheckClassSizes(run, train);
            var random = new Random(seed);
            return Enumerable.Range(1, runs).Select(number =>
            {
                Example[][] classes = ShuffledClasses(run.Examples, random);
                return run.Run(
                    classes.SelectMany(members => members.Take(train)),
                    classes.SelectMany(members => members.Skip(train).Take(test ?? int.MaxValue)),
                    $"run {number} of {runs}");
            });
        });
    }

    /// <summary>The most images of a data set that one split trains on.</summary>
    internal int TrainingSize(ImageSet images) => _trainingSize(images);

    /// <summary>The outcomes of each split.</summary>
    internal IEnumerable<Outcome[]> Run(EvaluationRun run) => _run(run);

    private static void CheckClassSizes(EvaluationRun run, int train)
    {
        KeyValuePair<string, int>[] sizes = [.. run.Examples.CountBy(example => example.Label)];
        (string smallest, int size) = sizes.MinBy(each => each.Value);
        if (size < train)
        {
            throw run.Refusal(
                $"The class '{smallest}' has {size} of the {train} usable images that each class needs for training.");
        }

        if (sizes.All(each => each.Value == train))
        {
            throw run.Refusal($"Training on {train} images of each class leaves none to test.");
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
