using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Classification;

/// <summary>
/// Turns the patches of one kind of descriptor into three strings of Fisher vectors: down, across, and the whole picture.
/// </summary>
/// <remarks>
/// The first and the last also count the mirror image, since a scene is much the same either way round. The string that
/// runs across keeps which way an object faces.
/// </remarks>
internal sealed class FisherCoder
{
    private const int Stripes = 4;

    // Patches to learn from, and rounds of k-means and then of expectation-maximisation.
    private const int SampleSize = 100_000;
    private const int Rounds = 5;

    // A picture's side, in root mean square distances of descriptors from their mean.
    private const float PlaceWeight = 1.5f;

    private readonly DescriptorKind _kind;
    private readonly Matrix _axes;
    private readonly Matrix _mirroredAxes;
    private readonly float _side;
    private readonly GaussianMixture _mixture;

    private FisherCoder(DescriptorKind kind, Matrix axes, float side, GaussianMixture mixture) =>
        (_kind, _axes, _mirroredAxes, _side, _mixture) = (kind, axes, axes.Select(kind.Mirror), side, mixture);

    /// <summary>The symbols in each string.</summary>
    public static IReadOnlyList<int> Lengths { get; } = [Stripes, Stripes, 1];

    public int SymbolSize => FisherVector.Length(_mixture);

    /// <summary>
    /// The stored size of a picture's strings: a mean and a variance for each component and axis, in 4 bits each.
    /// </summary>
    public static int MostBytes(DescriptorKind kind) => Lengths.Sum() * kind.Components * kind.Coordinates;

    public static FisherCoder Learn(DescriptorKind kind, IReadOnlyList<CellGrid> grids, WorkOptions work)
    {
        Matrix sample = Patches.Sample(grids, kind.Describe, SampleSize, work);
        (Matrix axes, float spread) = PrincipalAxes.Of(sample, kind.Coordinates);
        (Matrix points, float side) = (sample * axes, spread > 0 ? PlaceWeight * spread : 1);

        // Random places make components that do not depend on where things lay in the training pictures.
        var random = new Random(0);
        for (int point = 0; point < points.Rows; point++)
        {
            (points[point][^2], points[point][^1]) = (side * (random.NextSingle() - 0.5f), side * (random.NextSingle() - 0.5f));
        }

        return new FisherCoder(kind, axes, side, GaussianMixture.Fit(points, kind.Components, Rounds, work.Quietly));
    }

    /// <exception cref="InvalidDataException">The values make no coder.</exception>
    public static FisherCoder Read(DescriptorKind kind, BinaryReader reader)
    {
        (Matrix axes, float side) = (Matrix.Read(reader, kind.Coordinates), reader.ReadSingle());
        var mixture = GaussianMixture.Read(reader, kind.Coordinates);
        return axes.Rows == kind.Dimension && side is > 0 and < 1e6f && mixture.Count <= kind.Components
            ? new FisherCoder(kind, axes, side, mixture)
            : throw new InvalidDataException();
    }

    public QuantisedVector[][] Code(CellGrid[] grids)
    {
        Matrix Sums(int _) => new(_mixture.Count, _mixture.Components.Columns);
        Matrix[] down = [.. Enumerable.Range(0, Stripes).Select(Sums)];
        Matrix[] across = [.. Enumerable.Range(0, Stripes).Select(Sums)];
        Array.ForEach(grids, cells => Pool(cells, down, across));

        Matrix whole = Sums(0);
        Array.ForEach(down, stripe => TensorPrimitives.Add(whole.Values, stripe.Values, whole.Values));
        QuantisedVector[] Symbols(params Matrix[] stripes) => Array.ConvertAll(stripes, sums => FisherVector.Of(_mixture, sums));
        return [Symbols(down), Symbols(across), Symbols(whole)];
    }

    public void Write(BinaryWriter writer)
    {
        _axes.Write(writer);
        writer.Write(_side);
        _mixture.Components.Write(writer);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pool(CellGrid cells, Matrix[] down, Matrix[] across)
    {
        var points = new Matrix(cells.PatchColumns, _axes.Columns);
        (Matrix powers, Matrix logs) = (GaussianMixture.Powers(points), new(points.Rows, _mixture.Count));
        foreach ((int row, Matrix descriptors) in Patches.Rows(cells, _kind.Describe))
        {
            float y = (row + 0.5f) / cells.PatchRows;
            foreach (bool mirrored in (ReadOnlySpan<bool>)[false, true])
            {
                Matrix.Multiply(descriptors, mirrored ? _mirroredAxes : _axes, points);
                for (int column = 0; column < points.Rows; column++)
                {
                    float x = ((column + 0.5f) / points.Rows) - 0.5f;
                    (points[column][^2], points[column][^1]) = (_side * (mirrored ? -x : x), _side * (y - 0.5f));
                }

                foreach (Membership member in _mixture.Memberships(GaussianMixture.Powers(points, powers), logs))
                {
                    GaussianMixture.Add(down[(int)(y * Stripes)], powers, member);
                    if (!mirrored)
                    {
                        GaussianMixture.Add(across[(int)((member.Point + 0.5f) / points.Rows * Stripes)], powers, member);
                    }
                }
            }
        }
    }
}
