using System.Globalization;
using Akin.Files;

namespace Akin.Spotting;

/// <summary>A query as the user would name it, and its hits.</summary>
internal sealed record Answer(string Query, SpotResult Result);

/// <summary>Hits as CSV, one a row.</summary>
internal static class HitTable
{
    public const string Header = "query,rank,page,x,y,w,h,distance,match";

    public static void Write(TextWriter writer, IEnumerable<Answer> answers)
    {
        writer.WriteLine(Header);
        foreach (Answer answer in answers)
        {
            foreach ((int rank, Hit hit) in answer.Result.Hits.Index())
            {
                (string page, int x, int y, int width, int height) = hit.Region;
                string match = hit.IsMatch ? "true" : "false";
                writer.WriteLine(string.Create(
                    CultureInfo.InvariantCulture,
                    $"{Csv.Cell(answer.Query)},{rank + 1},{Csv.Cell(page)},{x},{y},{width},{height},{hit.Distance:F4},{match}"));
            }
        }
    }
}
