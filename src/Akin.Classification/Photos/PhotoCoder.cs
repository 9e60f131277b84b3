using Akin.Learning;

namespace Akin.Classification;

/// <summary>A picture as six strings: down, across and whole, of texture and then of colour.</summary>
internal sealed class PhotoCoder(FisherCoder texture, FisherCoder colour) : IStringCoder<QuantisedVector[][]>
{
    // Each string's share of the distance.
    private static readonly float[] Weights = [0.31f, 0.35f, 0.14f, 0.08f, 0.06f, 0.06f];

    public QuantisedVector[][] Code(object features) =>
        [.. texture.Code(((PhotoCells)features).Texture), .. colour.Code(((PhotoCells)features).Colour)];

    public PictureComparison<QuantisedVector[][]> Prepare(IReadOnlyList<QuantisedVector[][]> references)
    {
        static QuantisedVector[][] Each(IEnumerable<QuantisedVector[][]> pictures, int k) =>
            [.. pictures.Select(strings => strings[k])];
        QuantisedVector[][][] byString = [.. Weights.Select((_, k) => Each(references, k))];
        return (queries, count) =>
        {
            float[][] rows = [.. queries.Select(_ => new float[count])];
            foreach ((int k, float weight) in Weights.Index())
            {
                StretchDistance.Add(Each(queries, k), byString[k], weight, rows);
            }

            return rows;
        };
    }

    public Explanation Explain(QuantisedVector[][] image, QuantisedVector[][] example)
    {
        AlignedCut Cut(int k, bool isAcross) =>
            new(new Partition(1, image[k].Length, isAcross, Weights[k]), [StretchDistance.Align(image[k], example[k])]);
        return new BandExplanation(
            [Cut(0, isAcross: false), Cut(1, isAcross: true)],
            "The stripes of texture, down and then across. A stripe may stretch over two of the other picture, and a paler " +
            "link is a poorer match. Colour is aligned in the same way, and the whole pictures are compared too.");
    }

    public VectorSequence MainString(QuantisedVector[][] strings) =>
        new(strings[0].Select(symbol => Array.ConvertAll(symbol.Values, value => (float)value)));

    public void Write(BinaryWriter writer)
    {
        texture.Write(writer);
        colour.Write(writer);
    }

    public void Write(BinaryWriter writer, QuantisedVector[][] strings)
    {
        foreach (QuantisedVector symbol in strings.SelectMany(symbols => symbols))
        {
            symbol.Write(writer);
        }
    }

    public QuantisedVector[][] Read(BinaryReader reader) =>
    [
        .. from coder in (FisherCoder[])[texture, colour]
           from length in FisherCoder.Lengths
           select Enumerable.Range(0, length).Select(_ => QuantisedVector.Read(reader, coder.SymbolSize)).ToArray(),
    ];
}
