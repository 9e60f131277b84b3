using Akin.Files;
using static System.FormattableString;

namespace Akin.Classification;

/// <summary>Answers as CSV, one image a row.</summary>
internal static class PredictionTable
{
    public const string Header = "file,label,confidence,nearest";

    public static void Write(TextWriter writer, IEnumerable<(string File, string Label, double Confidence, string Nearest)> rows)
    {
        writer.WriteLine(Header);
        foreach ((string file, string label, double confidence, string nearest) in rows)
        {
            writer.WriteLine(Invariant($"{Csv.Cell(file)},{Csv.Cell(label)},{confidence:F3},{Csv.Cell(nearest)}"));
        }
    }
}
