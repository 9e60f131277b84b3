using Akin.Imaging;
using Akin.Learning;

namespace Akin.Classification;

/// <summary>A size at which pictures are described. Each has its own words and its own strings.</summary>
/// <param name="Pixels">In the whole picture.</param>
/// <param name="LeastContrast">See <see cref="DenseSift.Describe"/>.</param>
/// <param name="Sparsity">The λ of sparse coding.</param>
/// <param name="Weight">In the distance, against the other scales.</param>
internal sealed record SiftScale(int Pixels, float LeastContrast, float Sparsity, float Weight)
{
    /// <summary>
    /// The first is about the size of the paper's pictures, and keeps the faint textures that tell scenes apart. The second
    /// sees the strong outlines that tell objects apart.
    /// </summary>
    public static IReadOnlyList<SiftScale> All { get; } = [new(75_000, 3, 0.2f, 1), new(25_000, 30, 0.15f, 0.45f)];

    public CellGrid Cells(GreyImage image) => GradientCells.Of(Resizing.To(image, Resizing.Fit(image, Pixels)));

    public void Describe(CellGrid cells, int patchRow, Matrix descriptors) =>
        DenseSift.Describe(cells, patchRow, descriptors, LeastContrast);
}
