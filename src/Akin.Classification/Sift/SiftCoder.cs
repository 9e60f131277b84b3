using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>A picture as the histograms of all its regions, end to end: scale by scale, cut by cut, band by band.</summary>
/// <remarks>A histogram is scaled by its weight in the distance, so the distance is a plain sum over the strings.</remarks>
internal sealed class SiftCoder : IStringCoder<float[]>
{
    private readonly Vocabulary[] _vocabularies;
    private readonly List<Cut> _cuts = [];
    private readonly int _length;

    // Where each string lies, and the size of its histograms.
    private readonly (Range Values, int Bins)[] _strings;

    /// <param name="vocabularies">For each scale.</param>
    /// <param name="partitions">The cuts of each scale.</param>
    /// <param name="isRigid">Whether each region meets only the same region of the other picture.</param>
    public SiftCoder(Vocabulary[] vocabularies, Partition[] partitions, bool isRigid)
    {
        _vocabularies = vocabularies;
        foreach ((int scale, Vocabulary vocabulary) in vocabularies.Index())
        {
            foreach (Partition partition in partitions)
            {
                _cuts.Add(new Cut(scale, partition, _length, vocabulary.Words.Rows));
                _length += partition.Count * vocabulary.Words.Rows;
            }
        }

        // Rigid matching is the distance between strings of one long histogram each.
        _strings = isRigid ? [(.., _length)] :
        [
            .. from cut in _cuts
               from band in Enumerable.Range(0, cut.Partition.Bands)
               select (cut.Regions(band * cut.Partition.Regions, cut.Partition.Regions), cut.Words),
        ];
    }

    public float[] Code(object features)
    {
        float[] histograms = new float[_length];
        foreach ((int scale, CellGrid cells) in ((CellGrid[])features).Index())
        {
            Pool(scale, cells, histograms);
        }

        float scales = SiftScale.All.Take(_vocabularies.Length).Sum(scale => scale.Weight);
        foreach (Cut cut in _cuts)
        {
            float weight = SiftScale.All[cut.Scale].Weight / scales * cut.Partition.Weight / cut.Partition.Count;
            for (int region = 0; region < cut.Partition.Count; region++)
            {
                Span<float> histogram = histograms.AsSpan(cut.Regions(region));
                float size = _vocabularies[cut.Scale].Finish(histogram);
                TensorPrimitives.Multiply(histogram, size > 0 ? weight / size : 0, histogram);
            }
        }

        return histograms;
    }

    public PictureComparison<float[]> Prepare(IReadOnlyList<float[]> references)
    {
        VectorSequence[] Each(IEnumerable<float[]> pictures, int k) => [.. pictures.Select(picture => String(picture, k))];
        HistogramReferences[] packed = [.. _strings.Select((_, k) => new HistogramReferences(Each(references, k), Lanes.Widest))];
        return (queries, count) =>
        {
            double[][] rows = packed[0].Measure(Each(queries, 0), count);
            for (int k = 1; k < packed.Length; k++)
            {
                foreach ((double[] row, double[] part) in rows.Zip(packed[k].Measure(Each(queries, k), count)))
                {
                    TensorPrimitives.Add(row, part, row);
                }
            }

            return Array.ConvertAll(rows, row => Array.ConvertAll(row, distance => (float)distance));
        };
    }

    public VectorSequence MainString(float[] strings) =>
        new(strings.AsMemory(_cuts[0].Regions(0, _cuts[0].Partition.Regions)), _cuts[0].Words);

    public void Write(BinaryWriter writer) => Array.ForEach(_vocabularies, vocabulary => vocabulary.Words.Write(writer));

    public void Write(BinaryWriter writer, float[] strings) => writer.Write(MemoryMarshal.AsBytes(strings.AsSpan()));

    public float[] Read(BinaryReader reader)
    {
        float[] histograms = _length <= reader.BaseStream.Length ? new float[_length] : throw new InvalidDataException();
        reader.ReadExactly(MemoryMarshal.AsBytes(histograms.AsSpan()));
        return Array.TrueForAll(histograms, value => value is >= 0 and <= 2) ? histograms : throw new InvalidDataException();
    }

    private VectorSequence String(float[] histograms, int k) => new(histograms.AsMemory(_strings[k].Values), _strings[k].Bins);

    private void Pool(int scale, CellGrid cells, float[] histograms)
    {
        (Vocabulary vocabulary, List<Cut> cuts) = (_vocabularies[scale], _cuts.FindAll(cut => cut.Scale == scale));
        foreach ((int row, Matrix descriptors) in Patches.Rows(cells, SiftScale.All[scale].Describe))
        {
            Matrix codes = vocabulary.Code(descriptors);
            foreach (Cut cut in cuts)
            {
                for (int column = 0; column < codes.Rows; column++)
                {
                    int region = cut.Partition.RegionOf(column, cells.PatchColumns, row, cells.PatchRows);
                    vocabulary.Pool(codes[column], histograms.AsSpan(cut.Regions(region)));
                }
            }
        }
    }

    private sealed record Cut(int Scale, Partition Partition, int Start, int Words)
    {
        public Range Regions(int first, int count = 1) => (Start + (first * Words))..(Start + ((first + count) * Words));
    }
}
