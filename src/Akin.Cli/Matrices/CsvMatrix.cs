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
}
