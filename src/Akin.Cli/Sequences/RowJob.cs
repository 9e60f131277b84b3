using Akin.Jobs;

namespace Akin.Cli;

/// <summary>From a query to its row of a matrix. Sequences travel as the lines of their files.</summary>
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

    public static Job<SequenceLine, double[]> Create(MetricSettings metric, Sides sides, Func<SequenceLine, double[]> row) => new(
        Kind,
        writer =>
        {
            metric.Write(writer);
            writer.Write(sides.QueryFile);
            writer.Write(sides.ReferenceFile);
            Lines.Many.Write(writer, sides.References);
        },
        row,
        Lines,
        Codec.Values<double>())
    {
        Name = query => $"line {query.Number} of {sides.QueryFile}",
    };

    public static IJob Read(BinaryReader setup) => MetricCatalogue.Create(MetricSettings.Read(setup))
        .Rows(new Sides(setup.ReadString(), setup.ReadString(), Lines.Many.Read(setup)));
}
