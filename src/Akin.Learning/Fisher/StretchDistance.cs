using System.Runtime.CompilerServices;

namespace Akin.Learning;

/// <summary>An edit distance between short, equally long strings of <see cref="QuantisedVector"/>s.</summary>
/// <remarks>
/// With c the cosine distance of the i-th and the j-th vector, D(i, j) is the least of D(i-1, j-1) + c, and of D(i-1, j) or
/// D(i, j-1) + c / 2 + a penalty: a symbol stretches over two of the other string. Positions differ by at most 1, and the
/// total is divided by the length. Nothing is dropped unseen, since such long vectors are all nearly equally far apart,
/// and no fixed price of a gap would suit them.
/// </remarks>
internal static class StretchDistance
{
    public const float Penalty = 0.03f;

    private const int Queries = 4;
    private const int References = 2;

    /// <summary>Adds the distances, times a weight, to a row for each query. References past a row's end are left out.</summary>
    public static void Add(
        IReadOnlyList<QuantisedVector[]> queries, IReadOnlyList<QuantisedVector[]> references, float weight, float[][] rows)
    {
        // A tile that would reach past the end repeats the last query or reference.
        int length = queries[0].Length, tiles = (queries.Count + Queries - 1) / Queries;
        sbyte[][] Raised(int position)
        {
            sbyte[][] all = [.. queries.Select(query => QuantisedProducts.Raise(query[position].Values))];
            return [.. all, .. Enumerable.Repeat(all[^1], (tiles * Queries) - all.Length)];
        }

        sbyte[][][] raised = [.. Enumerable.Range(0, length).Select(Raised)];
        int[] products = new int[length * length * tiles * Queries * References];
        Span<int> Products(int i, int j, int tile) =>
            products.AsSpan(((((i * length) + j) * tiles) + tile) * Queries * References, Queries * References);
        Span<float> costs = stackalloc float[length * length];
        for (int first = 0; first < rows[0].Length; first += References)
        {
            int last = Math.Min(first + 1, rows[0].Length - 1);
            for (int i = 0; i < length; i++)
            {
                for (int j = Math.Max(0, i - 1); j < Math.Min(length, i + 2); j++)
                {
                    for (int tile = 0; tile < tiles; tile++)
                    {
                        QuantisedProducts.FourByTwo(
                            raised[i].AsSpan(tile * Queries, Queries),
                            references[first][j].Values,
                            references[last][j].Values,
                            Products(i, j, tile));
                    }
                }
            }

            for (int pair = 0; pair < queries.Count * (last - first + 1); pair++)
            {
                (int side, int query) = Math.DivRem(pair, queries.Count);
                (QuantisedVector[] own, QuantisedVector[] theirs) = (queries[query], references[first + side]);
                for (int i = 0; i < length; i++)
                {
                    for (int j = Math.Max(0, i - 1); j < Math.Min(length, i + 2); j++)
                    {
                        int product = Products(i, j, query / Queries)[(side * Queries) + (query % Queries)];
                        costs[(i * length) + j] =
                            own[i].CosineDistance(theirs[j], product - (QuantisedProducts.Largest * theirs[j].Sum));
                    }
                }

                rows[query][first + side] += weight * Cheapest(costs, length) / length;
            }
        }
    }

    /// <summary>The steps behind the distance. Their costs are shares of it.</summary>
    public static Alignment Align(QuantisedVector[] source, QuantisedVector[] target)
    {
        int length = source.Length;
        float[] costs =
        [
            .. from own in source
               from theirs in target
               select own.CosineDistance(theirs, own.Values.Zip(theirs.Values, (a, b) => a * b).Sum()),
        ];
        float[] totals = [.. costs];
        float distance = Cheapest(totals, length) / length;
        float Total(int i, int j) =>
            (i, j) == (-1, -1) ? 0
            : i < 0 || j < 0 || Math.Abs(i - j) > 1 ? float.PositiveInfinity
            : totals[(i * length) + j];

        var steps = new Stack<EditStep>();
        for (int i = length - 1, j = length - 1; i >= 0;)
        {
            float cost = costs[(i * length) + j];
            (EditOperation operation, int up, int left) =
                Total(i, j) == Total(i - 1, j - 1) + cost ? (cost == 0 ? EditOperation.Match : EditOperation.Substitution, 1, 1)
                : Total(i - 1, j) <= Total(i, j - 1) ? (EditOperation.Compression, 1, 0)
                : (EditOperation.Expansion, 0, 1);
            steps.Push(new EditStep(operation, i, j, (Total(i, j) - Total(i - up, j - left)) / length));
            (i, j) = (i - up, j - left);
        }

        return new Alignment(distance, [.. steps]);
    }

    /// <summary>Overwrites the band of costs with the cheapest totals, and returns the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Cheapest(Span<float> table, int length)
    {
        const float None = float.PositiveInfinity;
        for (int i = 0; i < length; i++)
        {
            for (int j = Math.Max(i == 0 ? 1 : 0, i - 1); j < Math.Min(length, i + 2); j++)
            {
                int at = (i * length) + j;
                float diagonal = i > 0 && j > 0 ? table[at - length - 1] : None;
                float beside = Math.Min(i > 0 && j <= i ? table[at - length] : None, j > 0 && j >= i ? table[at - 1] : None);
                table[at] = Math.Min(diagonal + table[at], beside + (table[at] / 2) + Penalty);
            }
        }

        return table[^1];
    }
}
