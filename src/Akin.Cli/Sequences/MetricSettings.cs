using Akin.Jobs;

namespace Akin.Cli;

/// <summary>All that the command line says about a metric.</summary>
internal sealed record MetricSettings(
    string Name, CostsArgument? Costs, CyclicAlgorithm Algorithm, int MaxSymbols, bool TargetIsInput)
{
    public static MetricSettings Read(BinaryReader reader) => new(
        reader.ReadString(),
        reader.ReadBoolean() ? new CostsArgument(reader.ReadString(), Codec.Values<byte>().Read(reader)) : null,
        (CyclicAlgorithm)reader.ReadInt32(),
        reader.ReadInt32(),
        reader.ReadBoolean());

    public void Write(BinaryWriter writer)
    {
        writer.Write(Name);
        writer.Write(Costs is not null);
        if (Costs is not null)
        {
            writer.Write(Costs.ToString());
            Codec.Values<byte>().Write(writer, Costs.Content);
        }

        writer.Write((int)Algorithm);
        writer.Write(MaxSymbols);
        writer.Write(TargetIsInput);
    }
}
