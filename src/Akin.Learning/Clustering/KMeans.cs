using System.Numerics.Tensors;

namespace Akin.Learning;

/// <summary>Lloyd's algorithm from a seeded k-means++ start (Arthur and Vassilvitskii).</summary>
internal static class KMeans
{
    /// <summary>At most <paramref name="count"/> centres: no more than there are distinct points.</summary>
    /// <remarks>Without options it stays on the calling thread. Threads change no result.</remarks>
    public static Centres Fit(Matrix points, int count, int rounds, int seed, BatchOptions? options = null)
    {
        var centres = new Centres(points.Select(PlusPlusSeeds(points, count, new Random(seed))));
        Matrix[] blocks = points.Blocks();
        options ??= new BatchOptions { Threads = 1 };
        for (int round = 0; round < rounds; round++)
        {
            int[] nearest = [.. Batch.Map(blocks, centres.Nearest, options).SelectMany(some => some)];
            int[] members = new int[centres.Count];
            Matrix means = centres.Points;
            for (int point = 0; point < points.Rows; point++)
            {
                // A running mean, whose first member replaces the old centre. A centre without members stays.
                Span<float> mean = means[nearest[point]];
                TensorPrimitives.Lerp(mean, points[point], 1f / ++members[nearest[point]], mean);
            }

            centres = new Centres(means);
        }

        return centres;
    }

    /// <summary>Draws each next point with a chance in proportion to its squared distance from those drawn so far.</summary>
    private static List<int> PlusPlusSeeds(Matrix points, int count, Random random)
    {
        var drawn = new List<int>();
        float[] chances = [.. Enumerable.Repeat(1f, points.Rows)];
        while (drawn.Count < count && TensorPrimitives.Sum<float>(chances) is > 0 and float total)
        {
            double remaining = random.NextDouble() * total;
            int next = Array.FindIndex(chances, chance => (remaining -= chance) < 0);
            drawn.Add(next >= 0 ? next : Array.FindLastIndex(chances, chance => chance > 0));
            ReadOnlySpan<float> centre = points[drawn[^1]];
            for (int point = 0; point < chances.Length; point++)
            {
                float distance = TensorPrimitives.Distance<float>(points[point], centre);
                chances[point] = drawn.Count == 1 ? distance * distance : Math.Min(chances[point], distance * distance);
            }
        }

        return drawn;
    }
}
