using Akin.Jobs;

namespace Akin.Cli;

/// <summary>From a query to its row of a matrix. Sequences are sent as the lines of their files.</summary>
internal static class RowJob
{
    public const string Kind = "rows";

    private static readonly Codec<SequenceLine> Lines = new(
        (writer, line) =>
        {
            writer.Write(line.Number);
            writer.Write(line.Text);
        },
        reader => new SequenceLine(reader.ReadInt32(), null, reader.ReadString()));

    public static Job<SequenceLine, double[]> Create(
        MetricSettings metric, SearchInputs inputs, Func<SequenceLine, double[]> row) => new(
        Kind,
        writer =>
        {
            metric.Write(writer);
            writer.Write(inputs.QueryFile);
            writer.Write(inputs.ReferenceFile);
            Lines.Many.Write(writer, inputs.References);
        },
        row,
        Lines,
        Codec.Values<double>())
        {
            Name = query => $"line {query.Number} of {inputs.QueryFile}",
        };

    public static IJob Read(BinaryReader setup) => MetricRegistry.Create(MetricSettings.Read(setup))
        .Rows(new SearchInputs(setup.ReadString(), setup.ReadString(), Lines.Many.Read(setup)));
}
