using System.Numerics.Tensors;
using Akin.Imaging;
using Akin.Jobs;
using Akin.Learning;

namespace Akin.Classification;

/// <summary>The strings of histograms of Nguyen, Barat and Ducottet, and the spatial pyramid that they compare with.</summary>
internal sealed class SiftMethod(MethodOptions options) : PictureMethod<float[]>(options)
{
    private const int DefaultWords = 100;

    public override Codec<object> Features => CellGrid.Codec.Many.As<object>(features => (CellGrid[])features, grids => grids);

    public override long BytesPerExample => (long)sizeof(float) * Words * Scales.Count()
        * Partition.For(Options).Sum(partition => partition.Count * partition.Ways(IgnoresMirroring));

    protected override LocalScalingSettings? Scaling =>
        HasOwnKernel || Options.PlainKernel ? null : new(Neighbours: 20, Power: -0.5f);

    protected override bool HasOwnKernel => Options.Name == "sift-pyramid";

    private IEnumerable<SiftScale> Scales => SiftScale.All.Take(Options.Scales ?? SiftScale.All.Count);

    private int Words => Options.Words ?? DefaultWords;

    private bool IgnoresMirroring => Options.IgnoreMirroring ?? true;

    public override object Encode(ImageInput image)
    {
        GreyImage grey = image.Grey();
        return Scales.Select(scale => scale.Cells(grey)).ToArray();
    }

    public override bool LackDetail(IReadOnlyList<object> features) =>
        CellGrid.AreUniform(features.SelectMany(each => (CellGrid[])each));

    protected override IStringCoder<float[]> Learn(IReadOnlyList<object> features, WorkOptions work)
    {
        Vocabulary WordsOf(SiftScale scale, int position)
        {
            CellGrid[] grids = [.. features.Select(each => ((CellGrid[])each)[position])];
            Matrix sample = Patches.Sample(grids, scale.Describe, Vocabulary.SampleSize, work);
            return Vocabulary.Learn(sample, Words, Sparsity(scale), work.Quietly);
        }

        return Coder(Scales.Select(WordsOf));
    }

    protected override IStringCoder<float[]> ReadCoder(BinaryReader reader) =>
        Coder(Scales.Select(scale => Vocabulary.Read(reader, Sparsity(scale))));

    // The intersection of histograms that sum to 1 is 1 less half their L1 distance.
    protected override void Transform(Span<float> distances)
    {
        base.Transform(distances);
        if (HasOwnKernel)
        {
            TensorPrimitives.Multiply(distances, -0.5f, distances);
            TensorPrimitives.Add(distances, 1, distances);
        }
    }

    private float? Sparsity(SiftScale scale) => Options.Name == "sift-sparse-strings" ? scale.Sparsity : null;

    private SiftCoder Coder(IEnumerable<Vocabulary> vocabularies) =>
        new([.. vocabularies], Partition.For(Options), HasOwnKernel || Options.Rigid, IgnoresMirroring);
}
