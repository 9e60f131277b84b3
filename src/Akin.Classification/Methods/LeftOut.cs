namespace Akin.Classification;

/// <summary>What a method finds when each example is compared with all the others.</summary>
/// <param name="Labels">For each example, the label of the nearest other.</param>
/// <param name="Bullseye">See <see cref="Evaluation.Bullseye"/>.</param>
/// <param name="Method">The options with what the method chose, if it chooses anything.</param>
internal sealed record LeftOut(string[] Labels, double? Bullseye = null, MethodOptions? Method = null)
{
    /// <summary>For a method that has the distances between all pairs. Ties go to the earlier example.</summary>
    public static LeftOut From(KernelMatrix distances, IReadOnlyList<Example> examples, WorkOptions work)
    {
        Dictionary<string, int> sizes = examples.CountBy(example => example.Label).ToDictionary();
        (string Label, double Found)[] results = [.. work.Map("Testing", [.. Enumerable.Range(0, examples.Count)], query =>
        {
            (float[] row, string own) = (distances[query].ToArray(), examples[query].Label);
            int[] nearest = [.. Enumerable.Range(0, row.Length).OrderBy(other => row[other]).Take(2 * sizes[own])];
            double found = nearest.Count(other => examples[other].Label == own);
            return (examples[nearest.First(other => other != query)].Label, found / sizes[own]);
        })];
        return new([.. results.Select(result => result.Label)], results.Average(result => result.Found));
    }
}
