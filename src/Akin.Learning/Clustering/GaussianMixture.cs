using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Akin.Learning;

/// <summary>The posterior probability that a point belongs to a component.</summary>
internal readonly record struct Membership(int Point, int Component, float Share);

/// <summary>A Gaussian mixture with diagonal covariances.</summary>
/// <remarks>
/// Points are given as their sufficient statistics, <see cref="Powers"/>, in which log densities and EM's sums are linear.
/// </remarks>
internal sealed class GaussianMixture
{
    // In nats below the likeliest component: a share under 2 % is dropped, which leaves two or three for a point.
    private const float Negligible = 4;

    // No variance falls below this share of the points' mean variance, or a component would shrink onto blank patches.
    private const float LeastVariance = 0.02f;

    private readonly Matrix _logDensities;

    private GaussianMixture(Matrix components)
    {
        Components = components;
        var terms = new Matrix(Count, components.Columns);
        for (int k = 0; k < Count; k++)
        {
            double constant = Math.Log(components[k][^1]);
            for (int d = 0; d < Dimension; d++)
            {
                (float mean, float variance) = (Means(k)[d], Variances(k)[d]);
                (terms[k][d], terms[k][Dimension + d]) = (mean / variance, -0.5f / variance);
                constant -= 0.5 * (Math.Log(variance) + ((double)mean * mean / variance));
            }

            terms[k][^1] = (float)constant;
        }

        _logDensities = terms.Transpose();
    }

    /// <summary>A row each: means, variances and weight. The last two are above 0.</summary>
    public Matrix Components { get; }

    public int Count => Components.Rows;

    public int Dimension => Components.Columns / 2;

    /// <summary>Expectation-maximisation from k-means. It has fewer components if there are fewer distinct points.</summary>
    public static GaussianMixture Fit(Matrix points, int count, int rounds, BatchOptions options)
    {
        Centres centres = KMeans.Fit(points, count, rounds, seed: 0, options);
        (Matrix Points, Matrix Powers)[] blocks = Array.ConvertAll(points.Blocks(), block => (block, Powers(block)));
        GaussianMixture Estimate(int components, Func<(Matrix Points, Matrix Powers), List<Membership>> share, float floor)
        {
            var sums = new Matrix(components, blocks[0].Powers.Columns);
            foreach ((var block, List<Membership> shares) in blocks.Zip(Batch.Map(blocks, share, options)))
            {
                shares.ForEach(each => Add(sums, block.Powers, each));
            }

            return FromSums(sums, points.Rows, floor);
        }

        static List<Membership> Whole(IEnumerable<int> components) =>
            [.. components.Select((k, point) => new Membership(point, k, 1))];
        GaussianMixture all = Estimate(1, block => Whole(new int[block.Points.Rows]), 1e-6f);
        float floor = LeastVariance * TensorPrimitives.Average(all.Variances(0));
        GaussianMixture mixture = Estimate(centres.Count, block => Whole(centres.Nearest(block.Points)), floor);
        for (int round = 0; round < rounds; round++)
        {
            mixture = Estimate(mixture.Count, block => mixture.Memberships(block.Powers), floor);
        }

        return mixture;
    }

    /// <summary>Reads the <see cref="Components"/>.</summary>
    /// <exception cref="InvalidDataException">The values make no mixture.</exception>
    public static GaussianMixture Read(BinaryReader reader, int dimension)
    {
        Matrix components = Matrix.Read(reader, (2 * dimension) + 1);
        return Enumerable.Range(0, components.Rows).All(k => TensorPrimitives.Min<float>(components[k][dimension..]) > 0)
            ? new GaussianMixture(components)
            : throw new InvalidDataException();
    }

    /// <summary>For each point its coordinates, their squares, and 1.</summary>
    public static Matrix Powers(Matrix points, Matrix? result = null)
    {
        result ??= new Matrix(points.Rows, (2 * points.Columns) + 1);
        for (int row = 0; row < points.Rows; row++)
        {
            points[row].CopyTo(result[row]);
            TensorPrimitives.Multiply(points[row], points[row], result[row][points.Columns..]);
            result[row][^1] = 1;
        }

        return result;
    }

    /// <summary>Adds a point's share of its powers to its component's row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Matrix sums, Matrix powers, Membership member)
    {
        Span<Vector<float>> sum = sums.Vectors(member.Component), point = powers.Vectors(member.Point);
        for (int k = 0; k < sum.Length; k++)
        {
            sum[k] += point[k] * member.Share;
        }
    }

    public ReadOnlySpan<float> Means(int component) => Components[component][..Dimension];

    public ReadOnlySpan<float> Variances(int component) => Components[component][Dimension..^1];

    /// <summary>The posterior probabilities that are not negligible, point by point.</summary>
    /// <param name="powers">The points.</param>
    /// <param name="logs">Room for a row a point and a column a component.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Membership> Memberships(Matrix powers, Matrix? logs = null)
    {
        logs = Matrix.Multiply(powers, _logDensities, logs ?? new Matrix(powers.Rows, Count));
        var members = new List<Membership>(4 * powers.Rows);
        for (int point = 0; point < powers.Rows; point++)
        {
            Span<float> row = logs[point];
            (float best, float total, int first) = (TensorPrimitives.MaxNumber<float>(row), 0, members.Count);
            var least = new Vector<float>(best - Negligible);
            ReadOnlySpan<Vector<float>> some = logs.Vectors(point);
            for (int k = 0; k < row.Length; k++)
            {
                if (k % Vector<float>.Count == 0 && Vector.LessThanAll(some[k / Vector<float>.Count], least))
                {
                    k += Vector<float>.Count - 1;
                }
                else if (row[k] >= best - Negligible)
                {
                    members.Add(new Membership(point, k, MathF.Exp(row[k] - best)));
                    total += members[^1].Share;
                }
            }

            for (int each = first; each < members.Count; each++)
            {
                members[each] = members[each] with { Share = members[each].Share / total };
            }
        }

        return members;
    }

    /// <summary>A component that got no point is dropped.</summary>
    private static GaussianMixture FromSums(Matrix sums, int points, float leastVariance)
    {
        Matrix components = sums.Select([.. Enumerable.Range(0, sums.Rows).Where(k => sums[k][^1] > 0)]);
        for (int k = 0, dimension = sums.Columns / 2; k < components.Rows; k++)
        {
            Span<float> row = components[k];
            TensorPrimitives.Divide(row[..^1], row[^1], row[..^1]);
            for (int d = 0; d < dimension; d++)
            {
                row[dimension + d] = Math.Max(leastVariance, row[dimension + d] - (row[d] * row[d]));
            }

            row[^1] /= points;
        }

        return new GaussianMixture(components);
    }
}
