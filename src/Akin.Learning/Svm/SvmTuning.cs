using System.Numerics.Tensors;

namespace Akin.Learning;

/// <summary>Chooses an SVM's settings by cross-validation inside the training set.</summary>
/// <remarks>Candidates are judged by log loss, which with few examples is far steadier than a count of mistakes.</remarks>
internal static class SvmTuning
{
    private const int Folds = 5;

    // Examples. Three numbers are fitted to them, so more would only make training slower.
    private const int SampleSize = 1500;

    // γ times the mean distance, and C times the kernel's mean diagonal. The first of each serves if nothing can be held out.
    private static readonly double[] Gammas = [1, 0.25, 0.5, 2, 4, 8];
    private static readonly double[] Penalties = [10, 1, 100];

    /// <summary>The settings that <see cref="ForDistances"/> tries.</summary>
    public static int Candidates => Gammas.Length * Penalties.Length;

    /// <summary>The settings that <see cref="ForKernel"/> tries.</summary>
    public static int KernelCandidates => Penalties.Length;

    /// <summary>γ and C for the kernel exp(-γ · distance). Progress counts candidates.</summary>
    public static SvmSettings ForDistances(KernelMatrix distances, int[] classes, BatchOptions? options = null)
    {
        (KernelMatrix sample, int[] sampleClasses) = Sample(distances, classes, options);
        double mean = Enumerable.Range(0, sample.Count).Average(i => TensorPrimitives.Sum(sample[i])) / sample.Count;
        IEnumerable<SvmSettings[]> candidates = Gammas.Select(gamma =>
            Array.ConvertAll(Penalties, penalty => new SvmSettings(gamma / (mean > 0 ? mean : 1), penalty)));
        return Best(sample, sampleClasses, candidates, options);
    }

    /// <summary>C for a kernel that is given.</summary>
    public static SvmSettings ForKernel(KernelMatrix kernel, int[] classes, BatchOptions? options = null)
    {
        (KernelMatrix sample, int[] sampleClasses) = Sample(kernel, classes, options);
        double scale = SupportVectorMachine.Diagonal(sample).Average() is > 0 and float mean ? mean : 1;
        SvmSettings[] candidates = Array.ConvertAll(Penalties, penalty => new SvmSettings(null, penalty / scale));
        return Best(sample, sampleClasses, [candidates], options);
    }

    /// <summary>
    /// A stratified sample of at most this size, in the original order, with two examples of each class if possible.
    /// </summary>
    public static int[] Balanced(int[] classes, int count) =>
    [
        .. Shuffled(classes).SelectMany(members => members.Select((example, rank) => (Example: example, Turn: Math.Max(rank, 1))))
            .OrderBy(each => each.Turn).Take(count).Select(each => each.Example).Order(),
    ];

    private static IEnumerable<IGrouping<int, int>> Shuffled(int[] classes)
    {
        int[] examples = [.. Enumerable.Range(0, classes.Length)];
        new Random(0).Shuffle(examples);
        return examples.GroupBy(example => classes[example]);
    }

    private static (KernelMatrix, int[]) Sample(KernelMatrix values, int[] classes, BatchOptions? options)
    {
        int[] chosen = Balanced(classes, SampleSize);
        List<int> present = [.. chosen.Select(example => classes[example]).Distinct()];
        return (values.Among(chosen, WithoutProgress(options)),
            Array.ConvertAll(chosen, example => present.IndexOf(classes[example])));
    }

    private static BatchOptions WithoutProgress(BatchOptions? options) =>
        (options ?? BatchOptions.Default) with { Progress = null };

    // The candidates come in families that share a kernel.
    private static SvmSettings Best(
        KernelMatrix values, int[] classes, IEnumerable<SvmSettings[]> families, BatchOptions? options)
    {
        int[] folds = AssignFolds(classes);
        if (folds.Max() < 0)
        {
            return families.First()[0];
        }

        var judged = new List<(SvmSettings Settings, double Loss)>();
        foreach (SvmSettings[] family in families)
        {
            KernelMatrix kernel = values.Among([.. Enumerable.Range(0, values.Count)], WithoutProgress(options));
            kernel.Apply((_, row) => family[0].ToKernel(row));
            foreach (SvmSettings candidate in family)
            {
                (int, float[])[] trials = HeldOut(kernel, classes, folds, candidate.Penalty, WithoutProgress(options));
                (double sharpness, double loss) = Softmax.Fit(trials);
                judged.Add((candidate with { Sharpness = sharpness, Smoothing = Softmax.Smoothing(trials.Length) }, loss));
                options?.Progress?.Report(judged.Count);
            }
        }

        return judged.MinBy(each => each.Loss).Settings;
    }

    // Each example's fold. The only example of a class cannot be recognised from the others, and is in none.
    private static int[] AssignFolds(int[] classes)
    {
        int[] folds = new int[classes.Length];

        // With very small classes, each fold holds out one example of every class, so that none is at a disadvantage.
        bool areTiny = classes.CountBy(each => each).All(members => members.Value < Folds);
        int dealt = 0;
        foreach (IGrouping<int, int> members in Shuffled(classes))
        {
            dealt = areTiny ? 0 : dealt;
            foreach (int example in members)
            {
                folds[example] = members.Count() > 1 ? dealt++ % Folds : -1;
            }
        }

        return folds;
    }

    private static (int Class, float[] Scores)[] HeldOut(
        KernelMatrix kernel, int[] classes, int[] folds, double penalty, BatchOptions options)
    {
        float[] diagonal = SupportVectorMachine.Diagonal(kernel);
        float[][] byClass = [.. Batch.Map(Enumerable.Range(0, classes.Max() + 1), ScoreAll, options)];
        return
        [
            .. Enumerable.Range(0, classes.Length).Where(example => folds[example] >= 0)
                .Select(example => (classes[example], Array.ConvertAll(byClass, scores => scores[example]))),
        ];

        float[] ScoreAll(int positive)
        {
            float[] scores = new float[classes.Length], signs = new float[classes.Length];
            for (int fold = 0; fold < Folds; fold++)
            {
                for (int example = 0; example < signs.Length; example++)
                {
                    signs[example] = folds[example] == fold ? 0 : classes[example] == positive ? 1 : -1;
                }

                var machine = new Smo(kernel, diagonal, signs, penalty, Lanes.Widest, options.CancellationToken);
                for (int example = 0; example < signs.Length; example++)
                {
                    scores[example] = folds[example] == fold ? machine.Score(example) : scores[example];
                }
            }

            return scores;
        }
    }
}
