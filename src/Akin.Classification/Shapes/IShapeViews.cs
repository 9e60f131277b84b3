using System.Numerics;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>
/// Several encodings (views) of one shape as a sequence. Each is aligned by itself, since each fails on other shapes.
/// </summary>
internal interface IShapeViews
{
    /// <summary>For each view, its distance and that distance's weight in the sum. The first view is the outer contour.</summary>
    IReadOnlyList<(BandedDistance Distance, float Weight)> Distances { get; }

    /// <summary>Brings a shape to the size and the pose in which its contour is divided.</summary>
    Matrix3x2 Normalising(Outline outline);

    /// <summary>The sequence of each view.</summary>
    ByteVectors[] Describe(Outline outline);
}
