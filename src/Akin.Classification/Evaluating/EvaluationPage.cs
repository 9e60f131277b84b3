using System.Text;
using Akin.Files;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>An evaluation as one self-contained HTML page.</summary>
internal sealed class EvaluationPage(TextWriter page, Evaluation evaluation)
{
    // Classes. A larger matrix has room for colours only, and past the second limit would take megabytes.
    private const int MostWithNumbers = 25;
    private const int MostInMatrix = 300;

    private const string Style = """
        ul { display: flex; flex-wrap: wrap; gap: .8rem; list-style: none; margin: 1rem 0; padding: 0; }
        li, .sheet { background: #fff; border: 1px solid #d9d6cf; border-radius: 8px; padding: .7rem 1rem; }
        li b { font-size: 1.6rem; font-weight: 600; }
        .sheet { overflow-x: auto; width: fit-content; max-width: 100%; box-sizing: border-box; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { padding: .2rem .7rem; text-align: right; font-weight: 400; }
        thead th { color: #5b626b; }
        tbody th, .classes thead th:first-child { text-align: left; white-space: nowrap; }
        meter { width: 8rem; }
        .matrix td { border: 1px solid #eee; text-align: center; min-width: 1.2rem; padding: .35rem .4rem; }
        .matrix thead th { writing-mode: vertical-rl; transform: rotate(180deg); text-align: left; padding: .4rem .1rem; }
        .dense { font-size: 9px; line-height: 1; }
        .dense td, .dense th, .dense thead th { min-width: 8px; padding: 0; }
        .mistakes { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(100%, 30rem), 1fr)); }
        .mistakes img { display: block; width: 100%; }
        """;

    public void Write(string dataSet)
    {
        page.WriteLine(Html.Head($"Akin: {dataSet}", Style));
        Put($"<h1>{dataSet}</h1>\n<ul>");
        Figure("accuracy", evaluation.Accuracy);
        Figure("mean class accuracy", evaluation.MeanClassAccuracy);
        Figure("standard deviation over splits", evaluation.StandardDeviation);
        Figure("bullseye score", evaluation.Bullseye);
        Put($"<li><b>{evaluation.Tested:N0}</b><small>tests</small>");
        Put($"<li><b>{evaluation.Method.Name}</b><small>method</small></ul>");
        if (evaluation.Classes.Count <= MostInMatrix)
        {
            Matrix();
        }

        Classes();
        Mistakes();
        page.WriteLine("</html>");
    }

    private static string Percent(double? share) => share is null ? "-" : FormattableString.Invariant($"{100 * share:F1} %");

    private void Put(FormattableString markup) => page.WriteLine(Html.Of(markup));

    private void Figure(string name, double? share)
    {
        if (share is not null)
        {
            Put($"<li><b>{Percent(share)}</b><small>{name}</small>");
        }
    }

    private void Matrix()
    {
        bool hasNumbers = evaluation.Classes.Count <= MostWithNumbers;
        Put($"<h2>Confusion matrix</h2><p>True classes are in rows, and answers in columns.");
        Put($"<div class='sheet'><table class='matrix {(hasNumbers ? "" : "dense")}'><thead><tr><th>");
        evaluation.Classes.ToList().ForEach(score => Put($"<th scope='col'>{score.Label}"));
        Put($"<tbody>");
        foreach (ClassScore actual in evaluation.Classes)
        {
            Put($"<tr><th scope='row'>{actual.Label}");
            foreach (string answer in evaluation.Classes.Select(score => score.Label))
            {
                page.Write(Cell(actual, answer, hasNumbers));
            }
        }

        Put($"</table></div>");
    }

    private string Cell(ClassScore actual, string answer, bool hasNumber)
    {
        int count = evaluation.Confusions(actual.Label, answer);
        if (count == 0)
        {
            return "<td>";
        }

        string colour = answer == actual.Label ? "0 114 178" : "213 94 0", shown = hasNumber ? $"{count}" : "";
        double depth = 0.1 + ((hasNumber ? 0.45 : 0.9) * Math.Sqrt((double)count / actual.Tested));
        return Html.Of($"<td style='background:rgb({colour}/{depth:F2})' title='{actual.Label} as {answer}: {count}'>{shown}");
    }

    private void Classes()
    {
        Put($"<h2>Classes, the hardest first</h2><div class='sheet'><table class='classes'>");
        Put($"<thead><tr><th>Class<th>Tested<th>Recall<th><th>Precision<tbody>");
        foreach (ClassScore score in evaluation.Classes.OrderBy(score => score.Recall ?? 2))
        {
            Put($"<tr><th scope='row'>{score.Label}<td>{score.Tested}<td>{Percent(score.Recall)}");
            Put($"<td><meter aria-hidden='true' value='{score.Recall ?? 0:F3}'></meter><td>{Percent(score.Precision)}");
        }

        Put($"</table></div>");
    }

    private void Mistakes()
    {
        Put($"<h2>{(evaluation.WorstMistakes.Count == 0 ? "No mistakes" : "The worst mistakes")}</h2><ul class='mistakes'>");
        foreach (Mistake mistake in evaluation.WorstMistakes)
        {
            string drawing = Convert.ToBase64String(Encoding.UTF8.GetBytes(mistake.Draw()));
            string sureness = mistake.Confidence is null ? "" : $", with {Percent(mistake.Confidence)} confidence";
            Put($"<li>{mistake.Test.Name} is {mistake.Test.Label} and was taken for {mistake.Predicted}{sureness}.");
            Put($"<img alt='Its alignment with {mistake.SupportingExample.Name}' src='data:{Svg.MediaType};base64,{drawing}'>");
        }

        Put($"</ul>");
    }
}
