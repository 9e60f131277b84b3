using System.Runtime.InteropServices;
using System.Text.Json;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>An image as its 100 colour patches, which become words only once a vocabulary has been learned.</summary>
internal sealed class ColourWordsEncoding(int? words, ColourMetrics.Preparation metric)
    : IEncoder<VectorSequence>, IDistanceSource<VectorSequence>
{
    private const int DefaultWords = 80;

    public VectorSequence Encode(ImageInput image) => ColourCells.PaperPatches(image.Colour());

    public IEnumerable<string> Spell(IEnumerable<VectorSequence> sequences, WorkOptions work)
    {
        VectorSequence[] all = [.. sequences];
        ColourVocabulary? vocabulary = all.Length > 0 ? Learn(all, work) : null;
        return all.Select(patches => vocabulary!.Spell(patches)).Select(spelled => JsonSerializer.Serialize(
            spelled.Symbols.Select(object[] (word, i) => [$"w{word}", Math.Round(spelled.Weights[i], 6)])));
    }

    public bool LackDetail(IEnumerable<VectorSequence> sequences)
    {
        VectorSequence first = sequences.First();
        return sequences.All(patches => Enumerable.Range(0, patches.Count).All(i => patches[i].SequenceEqual(first[0])));
    }

    public void Write(BinaryWriter writer, VectorSequence sequence) => writer.Write(MemoryMarshal.AsBytes(sequence.Values));

    VectorSequence IEncoder<VectorSequence>.Read(BinaryReader reader)
    {
        float[] values = new float[ColourCells.PaperSide * ColourCells.PaperSide * ColourCells.Channels];
        reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return Array.TrueForAll(values, value => value is > -1 and < 2)
            ? new VectorSequence(values, ColourCells.Channels)
            : throw new InvalidDataException();
    }

    public IComparison<VectorSequence> Fit(IReadOnlyList<Example> examples, WorkOptions work) =>
        new Comparison(Learn(Example.FeaturesOf<VectorSequence>(examples), work), metric);

    IComparison<VectorSequence> IDistanceSource<VectorSequence>.Read(BinaryReader reader) =>
        new Comparison(ColourVocabulary.Read(reader), metric);

    private ColourVocabulary Learn(VectorSequence[] images, WorkOptions work) =>
        ColourVocabulary.Learn(images, words ?? DefaultWords, work);

    private sealed class Comparison(ColourVocabulary vocabulary, ColourMetrics.Preparation metric) : IComparison<VectorSequence>
    {
        public ReferenceSet<VectorSequence> Prepare(IEnumerable<VectorSequence> references)
        {
            WeightedSymbols[] spelled = [.. references.Select(vocabulary.Spell)];
            return new References(spelled.Length, vocabulary, metric(vocabulary, spelled));
        }

        public Explanation Explain(VectorSequence image, VectorSequence example)
        {
            (WeightedSymbols own, WeightedSymbols theirs) = (vocabulary.Spell(image), vocabulary.Spell(example));
            WeightedDistance distance = metric == ColourMetrics.All[ColourMetrics.Tree]
                ? WeightedDistance.OverSpanningTree(vocabulary.Words)
                : WeightedDistance.Unit;
            return new ColourWordExplanation(vocabulary, own, theirs, distance.Align(own, theirs));
        }

        public void Write(BinaryWriter writer) => vocabulary.Write(writer);
    }

    private sealed class References(int count, ColourVocabulary vocabulary, Func<WeightedSymbols, double[]> measure)
        : ReferenceSet<VectorSequence>(count)
    {
        internal override void Measure(VectorSequence query, Span<double> distances) =>
            measure(vocabulary.Spell(query)).CopyTo(distances);
    }
}
