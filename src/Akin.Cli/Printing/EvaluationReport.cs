using Akin.Classification;

namespace Akin.Cli;

/// <summary>An evaluation as text and as JSON.</summary>
internal static class EvaluationReport
{
    // Classes. A wider matrix wraps on a terminal, and is mostly zeros anyway.
    private const int WidestMatrix = 20;

    public static object Json(Evaluation evaluation) => new
    {
        evaluation.Accuracy,
        evaluation.MeanClassAccuracy,
        evaluation.Tested,
        evaluation.Bullseye,
        evaluation.StandardDeviation,
        Interval = evaluation.Interval is var (low, high) ? new[] { low, high } : null,
        evaluation.SplitAccuracies,
        Method = evaluation.Method.Name,
        evaluation.Classes,
        Confusion = evaluation.Classes.Select(score => Row(evaluation, score)),
    };

    public static IEnumerable<string> Lines(Evaluation evaluation) =>
    [
        $"Accuracy             {Text.Percent(evaluation.Accuracy)}  ({Spread(evaluation)})",
        $"Mean class accuracy  {Text.Percent(evaluation.MeanClassAccuracy)}",
        .. evaluation.Bullseye is null ? [] : new[] { $"Bullseye score       {Text.Percent(evaluation.Bullseye)}" },
        $"Tested               {evaluation.Tested}",
        $"Method               {evaluation.Method.Name}{(evaluation.Method.Metric is { } metric ? $" with {metric}" : "")}",
        "",
        .. Text.Columns(evaluation.Classes
            .Select(score => new[] { score.Label, $"{score.Tested}", Text.Percent(score.Recall), Text.Percent(score.Precision) })
            .Prepend(["Class", "Tested", "Recall", "Precision"])),
        "",
        .. evaluation.Classes.Count <= WidestMatrix ? Matrix(evaluation) : Mistakes(evaluation),
    ];

    private static string Spread(Evaluation evaluation) => evaluation.Interval is var (low, high)
        ? $"95 % interval {100 * low:F1} to {100 * high:F1}"
        : $"standard deviation {100 * evaluation.StandardDeviation:F1} over {evaluation.SplitAccuracies.Count} splits";

    private static IEnumerable<int> Row(Evaluation evaluation, ClassScore actual) =>
        evaluation.Classes.Select(predicted => evaluation.Confusions(actual.Label, predicted.Label));

    private static IEnumerable<string> Matrix(Evaluation evaluation) =>
    [
        "Confusion matrix (rows: true class, columns: answer)",
        .. Text.Columns(evaluation.Classes
            .Select(string[] (score) => [score.Label, .. Row(evaluation, score).Select(count => count == 0 ? "." : $"{count}")])
            .Prepend(["", .. evaluation.Classes.Select(score => score.Label)])),
    ];

    private static IEnumerable<string> Mistakes(Evaluation evaluation) =>
    [
        "Confusions (--json has the whole matrix)",
        .. Text.Columns((
            from actual in evaluation.Classes
            from predicted in evaluation.Classes
            let count = evaluation.Confusions(actual.Label, predicted.Label)
            where count > 0 && actual != predicted
            orderby count descending
            select new[] { actual.Label, predicted.Label, $"{count}" }).Prepend(["Class", "Answer", "Times"])),
    ];
}
