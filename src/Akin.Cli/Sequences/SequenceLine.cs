namespace Akin.Cli;

/// <summary>A line of a sequence file.</summary>
internal sealed record SequenceLine(int Number, string? Label, string Text)
{
    /// <summary>What a reader knows the sequence by.</summary>
    public string Name => Label ?? Text;

    public static SequenceLine Split((int Number, string Text) line) => line.Text.Split('\t', 2) is [string label, string text]
        ? new(line.Number, label, text)
        : new(line.Number, null, line.Text);
}
