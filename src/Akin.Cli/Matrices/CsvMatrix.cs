using System.Globalization;
using Akin.Files;

namespace Akin.Cli;

/// <summary>Numbers alone or, where the sequences have labels, with those as a first row and a first column.</summary>
internal static class CsvMatrix
{
    public static void Write(Stream stream, ISearch search)
    {
        using StreamWriter writer = Terminal.Writer(stream);
        if (search.HasLabels)
        {
            writer.WriteLine(string.Join(',', search.References.Select(reference => Csv.Cell(reference.Name)).Prepend("")));
        }

        foreach ((SequenceLine query, double[] distances) in search.Rows())
        {
            writer.Write(search.HasLabels ? $"{Csv.Cell(query.Name)}," : "");
            writer.WriteLine(string.Join(',', distances.Select(Text.Number)));
        }
    }

    /// <summary>Whether a file begins as a matrix does: with a row of numbers, or with labels and a labelled row.</summary>
    public static bool IsMatrix(string path)
    {
        using var reader = new StreamReader(InputFile.Open(path));
        List<string> first = ReadRow(reader);
        return first is ["", _, ..]
            ? ReadRow(reader) is var second && second.Count == first.Count && second.Skip(1).All(IsNumber)
            : first.TrueForAll(IsNumber);
    }

    private static bool IsNumber(string cell) => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    /// <summary>Commas and line breaks within quotes belong to a label, whose text is not kept.</summary>
    private static List<string> ReadRow(StreamReader reader)
    {
        List<string> lines = [reader.ReadLine() ?? ""];
        for (int quotes = lines[0].Count('"'); quotes % 2 == 1 && reader.ReadLine() is { } more; quotes += more.Count('"'))
        {
            lines.Add(more);
        }

        string[] betweenQuotes = string.Concat(lines).Split('"');
        return [.. string.Concat(betweenQuotes.Select((part, index) => index % 2 == 0 ? part : "label")).Split(',')];
    }
}
