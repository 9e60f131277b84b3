using Akin.Files;

namespace Akin.Cli;

/// <summary>A line of a sequence file.</summary>
internal sealed record SequenceLine(int Number, string? Label, string Text)
{
    /// <summary>The name of the sequence in results.</summary>
    public string Name => Label ?? Text;

    /// <summary>Reads the file anew at each enumeration.</summary>
    public static IEnumerable<SequenceLine> In(TextFile file) => new TwoColumns(file, "label", "sequence").Lines().Select(
        line => line.Cells is [string label, _, ..]
            ? new SequenceLine(line.Number, label, string.Join('\t', line.Cells[1..]))
            : new SequenceLine(line.Number, null, line.Cells[0]));
}
