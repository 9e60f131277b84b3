using Akin.Imaging;
using Akin.Jobs;
using Akin.Learning;

namespace Akin.Classification;

/// <summary>Akin's own method for photographs: strings of Fisher vectors of texture and colour, down and across.</summary>
internal sealed class PhotoMethod(MethodOptions options) : PictureMethod<QuantisedVector[][]>(options)
{
    // The sizes at which a picture is described, in pixels. Larger ones were no more accurate.
    private static readonly int[] TextureSizes = [80_000, 40_000, 20_000];
    private static readonly int[] ColourSizes = [37_000, 12_000];

    public override Codec<object> Features => CellGrid.Codec.Many.Many.As<object>(
        features => [((PhotoCells)features).Texture, ((PhotoCells)features).Colour], grids => new PhotoCells(grids[0], grids[1]));

    public override long BytesPerExample =>
        FisherCoder.MostBytes(DescriptorKind.Texture) + FisherCoder.MostBytes(DescriptorKind.Colour);

    public override object Encode(ImageInput image)
    {
        ColourImage picture = image.Colour();
        (int, int) Size(int pixels) => Resizing.Fit(picture.Grey, pixels);
        return new PhotoCells(
            Array.ConvertAll(TextureSizes, pixels => GradientCells.Of(Resizing.To(picture.Grey, Size(pixels)))),
            Array.ConvertAll(ColourSizes, pixels => ColourCells.Of(picture, Size(pixels))));
    }

    public override bool LackDetail(IReadOnlyList<object> features) =>
        CellGrid.AreUniform(features.SelectMany(each => ((PhotoCells)each).Texture))
        && CellGrid.AreUniform(features.SelectMany(each => ((PhotoCells)each).Colour));

    protected override IStringCoder<QuantisedVector[][]> Learn(
        IReadOnlyList<object> features, WorkOptions work) => new PhotoCoder(
        FisherCoder.Learn(DescriptorKind.Texture, [.. features.SelectMany(each => ((PhotoCells)each).Texture)], work),
        FisherCoder.Learn(DescriptorKind.Colour, [.. features.SelectMany(each => ((PhotoCells)each).Colour)], work));

    protected override IStringCoder<QuantisedVector[][]> ReadCoder(BinaryReader reader) =>
        new PhotoCoder(FisherCoder.Read(DescriptorKind.Texture, reader), FisherCoder.Read(DescriptorKind.Colour, reader));
}

/// <summary>A picture's cells, at several sizes.</summary>
internal sealed record PhotoCells(CellGrid[] Texture, CellGrid[] Colour);
