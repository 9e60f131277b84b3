using System.Numerics.Tensors;

namespace Akin.Classification;

/// <summary>The distance of Barat and others between strings of colour words, and the baselines that they compare with.</summary>
internal static class ColourMetrics
{
    public const string Default = "weighted";
    public const string Tree = "weighted-tree";

    private delegate double VectorMetric(ReadOnlySpan<double> a, ReadOnlySpan<double> b);

    /// <summary>Given a vocabulary and the references, the distances from a query to them.</summary>
    public delegate Func<WeightedSymbols, double[]> Preparation(ColourVocabulary vocabulary, WeightedSymbols[] references);

    public static OrderedDictionary<string, Preparation> All { get; } = new()
    {
        [Default] = (_, references) => WeightedDistance.Unit.Prepare(references).Distances,
        [Tree] = (words, references) => WeightedDistance.OverSpanningTree(words.Words).Prepare(references).Distances,
        ["unweighted"] = Plain(image => image.Symbols),
        ["repeated"] = Plain(RepeatedByWeight),
        ["l1"] = Vectors((a, b) => OfDifference(a, b, TensorPrimitives.SumOfMagnitudes)),
        ["l2"] = Vectors(TensorPrimitives.Distance),
        ["l-infinity"] = Vectors((a, b) => Math.Abs(OfDifference(a, b, TensorPrimitives.MaxMagnitude))),
        ["dot"] = Vectors(OneLessCosine),
    };

    private static Symbols RepeatedByWeight(WeightedSymbols image) =>
        image.Symbols.SelectMany((word, i) => Enumerable.Repeat(word, (int)image.Weights[i])).ToArray();

    // An image with no words is at the largest distance from any other.
    private static double OneLessCosine(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        TensorPrimitives.Dot(a, b) > 0 ? Math.Max(0, 1 - TensorPrimitives.CosineSimilarity(a, b)) : 1;

    private static Preparation Plain(Func<WeightedSymbols, Symbols> spell) => (_, references) =>
    {
        ReferenceSet<Symbols> prepared = Levenshtein.Unit.Prepare(references.Select(spell));
        return query => prepared.Distances(spell(query));
    };

    private static Preparation Vectors(VectorMetric metric) => (vocabulary, references) =>
    {
        double[] Spread(WeightedSymbols image)
        {
            double[] weights = new double[vocabulary.Count];
            foreach ((int i, int word) in image.Symbols.Index())
            {
                weights[word] = image.Weights[i];
            }

            return weights;
        }

        double[][] vectors = Array.ConvertAll(references, Spread);
        return query =>
        {
            double[] own = Spread(query);
            return Array.ConvertAll(vectors, other => metric(own, other));
        };
    };

    private static double OfDifference(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Func<ReadOnlySpan<double>, double> norm)
    {
        using var difference = new Scratch<double>(a.Length);
        TensorPrimitives.Subtract(a, b, difference.Span);
        return norm(difference.Span);
    }
}
