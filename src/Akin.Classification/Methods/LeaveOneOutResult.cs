using Akin.Learning;

namespace Akin.Classification;

/// <summary>What a method finds when each example is compared with all the others.</summary>
/// <param name="Nearest">For each example, the nearest other.</param>
/// <param name="Explain">See <see cref="ITrainedModel.Explain"/>.</param>
/// <param name="Bullseye">See <see cref="Evaluation.Bullseye"/>.</param>
/// <param name="Method">The options with what the method chose, if it chooses anything.</param>
internal sealed record LeaveOneOutResult(
    Neighbour[] Nearest, Func<object, int, Explanation> Explain, double? Bullseye = null, MethodOptions? Method = null)
{
    /// <summary>For a method that has the distances between all pairs. Ties go to the earlier example.</summary>
    public static LeaveOneOutResult From(
        KernelMatrix distances, IReadOnlyList<Example> examples, Func<object, int, Explanation> explain, WorkOptions work)
    {
        Dictionary<string, int> sizes = examples.CountBy(example => example.Label).ToDictionary();
        (Neighbour Nearest, double Found)[] results = [.. work.Map("Testing", [.. Enumerable.Range(0, examples.Count)], query =>
        {
            (float[] row, string own) = (distances[query].ToArray(), examples[query].Label);
            int[] nearest = [.. Enumerable.Range(0, row.Length).OrderBy(other => row[other]).Take(2 * sizes[own])];
            double found = nearest.Count(other => examples[other].Label == own);
            int first = nearest.First(other => other != query);
            return (new Neighbour(first, row[first]), found / sizes[own]);
        })];
        return new([.. results.Select(result => result.Nearest)], explain, results.Average(result => result.Found));
    }
}
