using System.Numerics;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>A contour as the symbols of its sequence divide it.</summary>
/// <param name="Corners">Round the outside.</param>
/// <param name="CornersInSymbol">How many sides each symbol stands for.</param>
/// <param name="Holes">Only drawn.</param>
internal sealed record Contour(Vector2[] Corners, int CornersInSymbol, Vector2[][] Holes)
{
    public int Symbols => Corners.Length / CornersInSymbol;

    public Vector2 Start(int symbol) => Corners.Around(symbol * CornersInSymbol);

    public IEnumerable<Vector2> Stretch(int symbol) =>
        Enumerable.Range(symbol * CornersInSymbol, CornersInSymbol + 1).Select(corner => Corners.Around(corner));

    /// <summary>Scaled to the middle of a square.</summary>
    public Contour Within(Vector2 corner, float side)
    {
        (Vector2 least, Vector2 most) = (Corners.Aggregate(Vector2.Min), Corners.Aggregate(Vector2.Max));
        Matrix3x2 map = Matrix3x2.CreateTranslation(-(least + most) / 2)
            * Matrix3x2.CreateScale(side / Math.Max(1, Math.Max(most.X - least.X, most.Y - least.Y)))
            * Matrix3x2.CreateTranslation(corner + new Vector2(side / 2));
        return new(Corners.Transformed(map), CornersInSymbol, Array.ConvertAll(Holes, hole => hole.Transformed(map)));
    }
}
