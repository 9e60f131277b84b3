namespace Akin.Classification;

/// <summary>
/// Estimates the chance that the nearest example's label is right. Each near example votes for its own label with
/// the weight (nearest distance / its distance) ^ <paramref name="Sharpness"/>. The estimate is the share of the
/// vote that agrees, times <paramref name="Ceiling"/>.
/// </summary>
internal readonly record struct NeighbourVote(double Sharpness, double Ceiling)
{
    public const int Voters = Prediction.NearestShown;

    // From nearly equal votes to nearly none but the nearest example's.
    private static readonly double[] Sharpnesses = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96, 128];

    /// <summary>For a training set too small to fit anything: an example 10 % farther has about half a vote.</summary>
    public static NeighbourVote Unfitted => new(8, 0.9);

    public bool IsValid => double.IsFinite(Sharpness) && Sharpness >= 0 && Ceiling is > 0 and <= 1;

    /// <summary>The vote under which the outcomes of these trials, each made without its own example, are likeliest.</summary>
    public static NeighbourVote Fit(IReadOnlyList<(string Label, NearExample[] Nearest)> trials)
    {
        if (trials.Count == 0)
        {
            return Unfitted;
        }

        // Laplace's rule of succession: n successes in n trials earn (n + 1) / (n + 2), never certainty.
        double highest = (trials.Count + 1.0) / (trials.Count + 2);
        var candidates =
            from sharpness in Sharpnesses
            let shares = trials.Select(run => new NeighbourVote(sharpness, 1).Confidence(run.Nearest)).ToArray()
            from ceiling in Enumerable.Range(1, 100).Select(percent => highest * percent / 100)
            let chances = trials.Zip(shares, (run, share) =>
                run.Nearest[0].Label == run.Label ? ceiling * share : 1 - (ceiling * share))
            select (Vote: new NeighbourVote(sharpness, ceiling), LogLikelihood: chances.Sum(Math.Log));
        return candidates.MaxBy(candidate => candidate.LogLikelihood).Vote;
    }

    public double Confidence(NearExample[] nearest)
    {
        double agreeing = 0, all = 0;
        foreach (NearExample example in nearest)
        {
            double weight = example.Distance == nearest[0].Distance
                ? 1
                : Math.Pow(nearest[0].Distance / example.Distance, Sharpness);
            agreeing += example.Label == nearest[0].Label ? weight : 0;
            all += weight;
        }

        return Ceiling * agreeing / all;
    }
}
