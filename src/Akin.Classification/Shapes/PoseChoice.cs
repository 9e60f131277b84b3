using System.Numerics.Tensors;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Classification;

/// <summary>
/// Finds out from labelled shapes whether their rotation and mirroring tell classes apart, or only get in the way.
/// </summary>
internal static class PoseChoice
{
    // Examples. The poses usually differ widely, and the work grows with the square of this.
    private const int SampleSize = 400;

    // How many times one example of each class is drawn.
    private const int SingleDraws = 5;

    // A looser pose must cut the loss to this share. Without clear evidence the strict pose stays, so that 6 and 9 differ.
    private const double ClearGain = 0.98;

    // Keeps the logarithm of a distance between duplicates finite. Other distances are a hundred times this or more.
    private const float Offset = 1e-3f;

    /// <param name="allowed">The candidates, the strictest first.</param>
    /// <param name="outlines">The training shapes.</param>
    /// <param name="classes">The number of each one's class.</param>
    /// <param name="work">How to run.</param>
    public static Pose Best(Pose[] allowed, Outline[] outlines, int[] classes, WorkOptions work)
    {
        int[] sample = SvmTuning.Balanced(classes, SampleSize);
        (outlines, classes) = (Array.ConvertAll(sample, i => outlines[i]), Array.ConvertAll(sample, i => classes[i]));
        int classCount = classes.Distinct().Count();
        if (allowed.Length == 1 || classCount == 1 || classCount == classes.Length)
        {
            return allowed[0];
        }

        (Pose Pose, double Loss) best = (default, double.PositiveInfinity);
        foreach (IGrouping<bool, Pose> sameViews in allowed.GroupBy(pose => pose.IgnoresRotation))
        {
            var references = new ShapeReferences(sameViews.First().Views, outlines, work);
            BatchOptions stage = work.Stage("Trying a pose", sample.Length);
            var plain = new KernelMatrix(sample.Length, OneWay, stage);
            foreach (Pose pose in sameViews)
            {
                double loss = Loss(pose.IgnoresMirroring ? new KernelMatrix(sample.Length, EitherWay, stage) : plain, classes);
                best = loss < ClearGain * best.Loss ? (pose, loss) : best;
            }

            void OneWay(int example, Span<float> row) => references.Measure(outlines[example], eitherWay: false, row);

            void EitherWay(int example, Span<float> row)
            {
                references.Measure(outlines[example].Mirrored(), eitherWay: false, row);
                TensorPrimitives.Min(row, plain[example][..row.Length], row);
            }
        }

        return best.Pose;
    }

    // With all examples to choose from, easy classes make every pose look perfect. With one a class they do not.
    private static double Loss(KernelMatrix distances, int[] classes)
    {
        int[] all = [.. Enumerable.Range(0, classes.Length)];
        int[][] members = [.. all.GroupBy(example => classes[example]).Select(each => each.ToArray())];
        IEnumerable<int[]> singles =
            Enumerable.Range(0, SingleDraws).Select(draw => Array.ConvertAll(members, each => each[draw % each.Length]));
        return Math.Sqrt(Loss(distances, classes, [all]) * Loss(distances, classes, singles));
    }

    /// <summary>
    /// The log loss of telling each example's nearest neighbour of its own class from that of any other class.
    /// </summary>
    private static double Loss(KernelMatrix distances, int[] classes, IEnumerable<int[]> pools)
    {
        float Closeness(int example, int[] pool, bool classmates) => pool
            .Where(other => other != example && classes[other] == classes[example] == classmates)
            .Select(other => -MathF.Log(distances[example][other] + Offset))
            .DefaultIfEmpty(float.NegativeInfinity).Max();

        return Softmax.Fit(
        [
            .. from pool in pools
               from example in Enumerable.Range(0, classes.Length)
               let classmate = Closeness(example, pool, classmates: true)
               where float.IsFinite(classmate)
               select (0, new[] { classmate, Closeness(example, pool, classmates: false) }),
        ]).Loss;
    }
}
