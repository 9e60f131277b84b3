using System.Numerics.Tensors;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>Outlines packed for comparison: the distance is the weighted sum of the edit distances of their views.</summary>
internal sealed class ShapeReferences
{
    // Sequence units. Unrelated shapes then lie about 1 apart.
    private const float Unit = 100;

    private readonly IShapeViews _views;
    private readonly BandedReferences[] _packed;

    public ShapeReferences(IShapeViews views, IReadOnlyList<Outline> outlines, WorkOptions work)
    {
        ByteVectors[][] described = [.. work.Map("Describing", outlines, views.Describe)];
        _views = views;
        _packed = [.. views.Distances.Select((view, i) => view.Distance.Prepare(Array.ConvertAll(described, each => each[i])))];
    }

    /// <summary>Writes the distances to the first references, as many as the span holds.</summary>
    /// <param name="query">The outline to compare.</param>
    /// <param name="eitherWay">Whether its mirror image counts where that is nearer.</param>
    /// <param name="distances">Receives the distances.</param>
    public void Measure(Outline query, bool eitherWay, Span<float> distances)
    {
        using var other = new Scratch<float>(distances.Length);
        distances.Clear();
        foreach ((int view, ByteVectors sequence) in _views.Describe(query).Index())
        {
            _packed[view].Measure(sequence, other.Span);
            TensorPrimitives.MultiplyAdd(other.Span, _views.Distances[view].Weight / Unit, distances, distances);
        }

        if (eitherWay)
        {
            Measure(query.Mirrored(), eitherWay: false, other.Span);
            TensorPrimitives.Min(distances, other.Span, distances);
        }
    }
}
