using Akin.Imaging;

namespace Akin.Classification;

/// <summary>One kind of descriptor, and how finely it is modelled.</summary>
/// <param name="Describe">Makes the descriptors.</param>
/// <param name="Channels">The values in a cell.</param>
/// <param name="MirroredChannel">The channel that each becomes in a mirror.</param>
/// <param name="Coordinates">Principal axes, and two for a patch's place. Twice this, and 1, just fills whole vectors.</param>
/// <param name="Components">Of the mixture.</param>
internal sealed record DescriptorKind(
    PatchDescriber Describe, int Channels, Func<int, int> MirroredChannel, int Coordinates, int Components)
{
    public static DescriptorKind Texture { get; } =
        new(DenseSift.DescribeRoots, GradientCells.Orientations, GradientCells.Mirrored, 63, 128);

    public static DescriptorKind Colour { get; } =
        new((cells, row, patches) => cells.CopyPatches(row, patches), ColourCells.Channels, channel => channel, 31, 32);

    public int Dimension => CellGrid.Side * CellGrid.Side * Channels;

    /// <summary>For each value of a descriptor, the one that it becomes when the picture is mirrored.</summary>
    public int[] Mirror =>
    [
        .. from row in Enumerable.Range(0, CellGrid.Side)
           from column in Enumerable.Range(0, CellGrid.Side)
           from channel in Enumerable.Range(0, Channels)
           select (((row * CellGrid.Side) + CellGrid.Side - 1 - column) * Channels) + MirroredChannel(channel),
    ];
}
