using Akin.Imaging;

namespace Akin.Classification;

/// <summary>A labelled image as a method has encoded it. Only that method knows the type of the features.</summary>
internal sealed record Example(string Name, string Label, object Features)
{
    /// <summary>Makes a small picture of it, or gives the one that was made. Null if it came from no image.</summary>
    public Func<Jpeg>? Thumbnail { get; init; }

    /// <summary>What a model keeps of its examples beside their sequences, so that their features can go.</summary>
    public static (string Name, string Label)[] NamesOf(IEnumerable<Example> examples) =>
        [.. examples.Select(example => (example.Name, example.Label))];

    public static T[] FeaturesOf<T>(IEnumerable<Example> examples) => [.. examples.Select(example => (T)example.Features)];

    /// <summary>The examples of a model: their number, then each one's name, label and what the method keeps of it.</summary>
    public static void WriteAll(BinaryWriter writer, IReadOnlyList<(string Name, string Label)> examples, Action<int> writeKept)
    {
        writer.Write(examples.Count);
        foreach ((int index, (string name, string label)) in examples.Index())
        {
            writer.Write(name);
            writer.Write(label);
            writeKept(index);
        }
    }

    /// <exception cref="InvalidDataException">There are none.</exception>
    public static List<Example> ReadAll(BinaryReader reader, Func<BinaryReader, object> readKept)
    {
        var examples = new List<Example>();
        for (int count = reader.ReadInt32(); examples.Count < count;)
        {
            examples.Add(new Example(reader.ReadString(), reader.ReadString(), readKept(reader)));
        }

        return examples.Count > 0 ? examples : throw new InvalidDataException();
    }
}
