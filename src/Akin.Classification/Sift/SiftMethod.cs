using System.Numerics.Tensors;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>The strings of histograms of Nguyen, Barat and Ducottet, and the spatial pyramid that they compare with.</summary>
internal sealed class SiftMethod(MethodOptions options) : PictureMethod<float[]>(options)
{
    private const int DefaultWords = 100;

    // About the size of the pictures in the paper, for which patches of 16 pixels were chosen.
    private const int Pixels = 75_000;

    protected override bool HasOwnKernel => Options.Name == "sift-pyramid";

    private bool IsSparse => Options.Name == "sift-sparse-strings";

    public override object Encode(ImageInput image)
    {
        GreyImage grey = image.Grey();
        return GradientCells.Of(Resizing.To(grey, Resizing.Fit(grey, Pixels)));
    }

    protected override IStringCoder<float[]> Learn(IReadOnlyList<object> features, WorkOptions work)
    {
        Matrix sample = Patches.Sample([.. features.Cast<CellGrid>()], DenseSift.Describe, Vocabulary.SampleSize, work);
        return Coder(Vocabulary.Learn(sample, Options.Words ?? DefaultWords, IsSparse, work.Quietly));
    }

    protected override IStringCoder<float[]> ReadCoder(BinaryReader reader) => Coder(Vocabulary.Read(reader, IsSparse));

    // The intersection of histograms that sum to 1 is 1 less half their L1 distance.
    protected override void Transform(Span<float> distances)
    {
        if (HasOwnKernel)
        {
            TensorPrimitives.Multiply(distances, -0.5f, distances);
            TensorPrimitives.Add(distances, 1, distances);
        }
    }

    private SiftCoder Coder(Vocabulary vocabulary) => new(vocabulary, Partition.For(Options), HasOwnKernel || Options.Rigid);
}
