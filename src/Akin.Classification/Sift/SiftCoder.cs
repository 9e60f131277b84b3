using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Classification;

/// <summary>A picture as the histograms of all its regions, end to end: scale by scale, cut by cut, band by band.</summary>
/// <remarks>
/// A histogram is scaled by its weight in the distance, so the distance is a plain sum over the strings. Where mirroring is
/// ignored, a cut whose regions are their own mirror images pools both ways round. Each other cut is followed by that of
/// the mirror image, and a query counts whichever way round is nearer.
/// </remarks>
internal sealed class SiftCoder : IStringCoder<float[]>
{
    private readonly Vocabulary[] _vocabularies;
    private readonly List<Cut> _cuts = [];
    private readonly int _length;
    private readonly bool _isRigid;
    private readonly bool _eitherWay;

    /// <param name="vocabularies">For each scale.</param>
    /// <param name="partitions">The cuts of each scale.</param>
    /// <param name="isRigid">Whether each region meets only the same region of the other picture.</param>
    /// <param name="eitherWay">Whether a mirrored picture is the same picture.</param>
    public SiftCoder(Vocabulary[] vocabularies, Partition[] partitions, bool isRigid, bool eitherWay)
    {
        (_vocabularies, _isRigid, _eitherWay) = (vocabularies, isRigid, eitherWay);
        foreach ((int scale, Vocabulary vocabulary) in vocabularies.Index())
        {
            foreach (Partition partition in partitions)
            {
                _cuts.Add(new Cut(scale, partition, _length, vocabulary.Words.Rows, partition.Ways(eitherWay)));
                _length += _cuts[^1].Ways * partition.Count * vocabulary.Words.Rows;
            }
        }
    }

    public float[] Code(object features)
    {
        float[] histograms = new float[_length];
        foreach ((int scale, CellGrid cells) in ((CellGrid[])features).Index())
        {
            Pool(scale, cells, mirrored: false, histograms);
            if (_eitherWay)
            {
                Pool(scale, cells.Mirrored(GradientCells.Mirrored), mirrored: true, histograms);
            }
        }

        float scales = SiftScale.All.Take(_vocabularies.Length).Sum(scale => scale.Weight);
        foreach (Cut cut in _cuts)
        {
            float weight = SiftScale.All[cut.Scale].Weight / scales * cut.Partition.Weight / cut.Partition.Count;
            for (int region = 0; region < cut.Ways * cut.Partition.Count; region++)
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
        // Rigid matching is the distance between strings of one long histogram each.
        VectorSequence[] Strings(IEnumerable<float[]> pictures, Cut cut, int band, bool mirrored) =>
        [
            .. pictures.Select(picture => cut.Band(picture, band, mirrored, _isRigid ? cut.Partition.Regions : 1)),
        ];
        (Cut Cut, int Band, HistogramReferences Packed)[] bands =
        [
            .. from cut in _cuts
               from band in Enumerable.Range(0, cut.Partition.Bands)
               select (cut, band, new HistogramReferences(Strings(references, cut, band, mirrored: false), Lanes.Widest)),
        ];
        return (queries, count) =>
        {
            double[][] Zeros() => [.. queries.Select(_ => new double[count])];
            (double[][] plain, double[][] mirrored) = (Zeros(), Zeros());
            foreach ((Cut cut, int band, HistogramReferences packed) in bands)
            {
                double[][] part = packed.Measure(Strings(queries, cut, band, mirrored: false), count);
                Add(plain, part);
                Add(mirrored, cut.Ways == 1 ? part : packed.Measure(Strings(queries, cut, band, mirrored: true), count));
            }

            return [.. plain.Zip(mirrored, (one, other) => one.Zip(other, (a, b) => (float)Math.Min(a, b)).ToArray())];
        };
    }

    public Explanation Explain(float[] image, float[] example)
    {
        AlignedCut Align(Cut cut, bool mirrored) => new(cut.Partition,
        [
            .. from band in Enumerable.Range(0, cut.Partition.Bands)
               let own = cut.Band(image, band, mirrored)
               let theirs = cut.Band(example, band)
               select _isRigid ? HistogramDistance.RegionByRegion(own, theirs) : HistogramDistance.L1.Align(own, theirs),
        ]);
        double Distance(bool mirrored) => _cuts.Sum(cut => Align(cut, mirrored).Bands.Sum(band => band.Distance));

        Cut shown = _isRigid ? _cuts.FindLast(cut => cut.Scale == 0)! : _cuts[0];
        bool isMirrored = shown.Ways == 2 && Distance(mirrored: true) < Distance(mirrored: false);
        string model = _isRigid
            ? "Each region meets only the same region of the other picture."
            : "A region that repeats the next is cheap to skip: deleted on the left, or inserted on the right.";
        string rest = _cuts.Count > 1 ? " The other levels and scales add to the distance." : "";
        return new BandExplanation([Align(shown, isMirrored)], $"{model} A paler mark is a poorer match.{rest}", isMirrored);
    }

    public VectorSequence MainString(float[] strings) => _cuts[0].Band(strings, 0);

    public void Write(BinaryWriter writer) => Array.ForEach(_vocabularies, vocabulary => vocabulary.Words.Write(writer));

    public void Write(BinaryWriter writer, float[] strings) => writer.Write(MemoryMarshal.AsBytes(strings.AsSpan()));

    public float[] Read(BinaryReader reader)
    {
        float[] histograms = _length <= reader.BaseStream.Length ? new float[_length] : throw new InvalidDataException();
        reader.ReadExactly(MemoryMarshal.AsBytes(histograms.AsSpan()));
        return Array.TrueForAll(histograms, value => value is >= 0 and <= 2) ? histograms : throw new InvalidDataException();
    }

    private static void Add(double[][] totals, double[][] parts)
    {
        foreach ((double[] total, double[] part) in totals.Zip(parts))
        {
            TensorPrimitives.Add(total, part, total);
        }
    }

    private void Pool(int scale, CellGrid cells, bool mirrored, float[] histograms)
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
                    vocabulary.Pool(codes[column], histograms.AsSpan(cut.Regions(cut.FirstRegion(mirrored) + region)));
                }
            }
        }
    }

    private sealed record Cut(int Scale, Partition Partition, int Start, int Words, int Ways)
    {
        public int FirstRegion(bool mirrored) => mirrored ? (Ways - 1) * Partition.Count : 0;

        public Range Regions(int first, int count = 1) => (Start + (first * Words))..(Start + ((first + count) * Words));

        public VectorSequence Band(float[] histograms, int band, bool mirrored = false, int regionsInSymbol = 1) => new(
            histograms.AsMemory(Regions(FirstRegion(mirrored) + (band * Partition.Regions), Partition.Regions)),
            regionsInSymbol * Words);
    }
}
