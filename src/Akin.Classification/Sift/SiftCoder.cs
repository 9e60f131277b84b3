using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>A picture as the histograms of all its regions, end to end: cut by cut, and in each band by band.</summary>
/// <remarks>A histogram is scaled by its weight in the distance, so the distance is a plain sum over the strings.</remarks>
/// <param name="vocabulary">The words.</param>
/// <param name="partitions">The cuts.</param>
/// <param name="isRigid">Whether each region meets only the same region of the other picture.</param>
internal sealed class SiftCoder(Vocabulary vocabulary, Partition[] partitions, bool isRigid) : IStringCoder<float[]>
{
    private int Words => vocabulary.Words.Rows;

    private int Length => Words * partitions.Sum(partition => partition.Count);

    public float[] Code(object features)
    {
        (var cells, float[] histograms) = ((CellGrid)features, new float[Length]);
        foreach ((int row, Matrix descriptors) in Patches.Rows(cells, DenseSift.Describe))
        {
            Matrix codes = vocabulary.Code(descriptors);
            foreach ((Partition partition, int start) in Starts())
            {
                for (int column = 0; column < codes.Rows; column++)
                {
                    int region = partition.RegionOf(column, cells.PatchColumns, row, cells.PatchRows);
                    vocabulary.Pool(codes[column], histograms.AsSpan(start + (region * Words), Words));
                }
            }
        }

        foreach ((Partition partition, int start) in Starts())
        {
            for (int region = 0; region < partition.Count; region++)
            {
                Span<float> histogram = histograms.AsSpan(start + (region * Words), Words);
                float size = vocabulary.Finish(histogram);
                TensorPrimitives.Multiply(histogram, size > 0 ? partition.Weight / partition.Count / size : 0, histogram);
            }
        }

        return histograms;
    }

    public PictureComparison<float[]> Prepare(IReadOnlyList<float[]> references)
    {
        HistogramReferences[] packed =
            [.. Strings(new float[Length]).Select((_, k) => HistogramDistance.L1.Prepare(references.Select(each => Strings(each)[k]), Lanes.Widest))];
        return (queries, count) =>
        {
            float[][] rows = [.. queries.Select(_ => new float[count])];
            foreach ((int k, HistogramReferences band) in packed.Index())
            {
                foreach ((float[] row, double[] part) in rows.Zip(band.Measure([.. queries.Select(query => Strings(query)[k])], count)))
                {
                    for (int i = 0; i < count; i++)
                    {
                        row[i] += (float)part[i];
                    }
                }
            }

            return rows;
        };
    }

    public VectorSequence MainString(float[] strings) => Strings(strings)[0];

    public void Write(BinaryWriter writer) => vocabulary.Words.Write(writer);

    public void Write(BinaryWriter writer, float[] strings) => writer.Write(MemoryMarshal.AsBytes(strings.AsSpan()));

    public float[] Read(BinaryReader reader)
    {
        float[] histograms = Length <= reader.BaseStream.Length ? new float[Length] : throw new InvalidDataException();
        reader.ReadExactly(MemoryMarshal.AsBytes(histograms.AsSpan()));
        return Array.TrueForAll(histograms, value => value is >= 0 and <= 2) ? histograms : throw new InvalidDataException();
    }

    /// <summary>Rigid matching is the distance between strings of one long histogram each.</summary>
    private VectorSequence[] Strings(float[] histograms) => isRigid ? [new(histograms, histograms.Length)] :
    [
        .. from cut in Starts()
           let length = cut.Partition.Regions * Words
           from band in Enumerable.Range(0, cut.Partition.Bands)
           select new VectorSequence(histograms.AsMemory(cut.Start + (band * length), length), Words),
    ];

    private IEnumerable<(Partition Partition, int Start)> Starts() =>
        partitions.Select((partition, k) => (partition, Words * partitions.Take(k).Sum(earlier => earlier.Count)));
}
