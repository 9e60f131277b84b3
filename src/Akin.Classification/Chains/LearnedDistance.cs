namespace Akin.Classification;

/// <summary>Oncina and Sebban's distance, learned from each training string and its nearest neighbour in its class.</summary>
/// <param name="joint">Whether to learn the joint model.</param>
/// <param name="queryIsInput">The paper's rule, which favours short examples. Otherwise the example is the input.</param>
internal sealed class LearnedDistance(bool joint, bool queryIsInput) : IDistanceSource<Symbols>
{
    // A share of the log-likelihood. Accuracy has stopped changing by then, and each iteration takes seconds on large sets.
    private const double Tolerance = 1e-3;

    public IComparison<Symbols> Fit(IReadOnlyList<Example> examples, WorkOptions work)
    {
        Symbols[][] classes =
            [.. examples.GroupBy(example => example.Label, example => (Symbols)example.Features).Select(each => each.ToArray())];
        (Symbols, Symbols)[] pairs =
            [.. classes.Where(members => members.Length > 1).SelectMany(members => Pairs(members, work))];

        // With one example a class there is nothing to learn but that symbols tend to stay.
        var options = new LearningOptions { Joint = joint, Tolerance = Tolerance, MaxIterations = pairs.Length > 0 ? 100 : 1 };
        pairs = pairs.Length > 0 ? pairs : [.. classes.Select(members => (members[0], members[0]))];
        return Directed(StochasticDistance.Learn(pairs, options, work.Stage("Learning", options.MaxIterations)));
    }

    public IComparison<Symbols> Read(BinaryReader reader) => Directed(StochasticDistance.FromJson(reader.ReadString()));

    private static IEnumerable<(Symbols, Symbols)> Pairs(Symbols[] members, WorkOptions work)
    {
        ReferenceSet<Symbols> references = Levenshtein.Unit.Prepare(members);
        return work.Map("Pairing", [.. members.Index()], each =>
            (each.Item, members[references.Nearest(each.Item, 2).First(near => near.Index != each.Index).Index]));
    }

    private ChainDistance Directed(StochasticDistance learned) =>
        new(ChainEncoder.Eight, queryIsInput ? learned : learned.Reversed);
}
