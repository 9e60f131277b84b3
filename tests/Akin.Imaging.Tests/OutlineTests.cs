using System.Numerics;

namespace Akin.Imaging.Tests;

public sealed class OutlineTests
{
    [Fact]
    public void A_ring_has_an_outer_contour_and_a_hole_but_no_pinhole()
    {
        Outline ring = Trace(101, (x, y) => float.Hypot(x - 50, y - 50) is <= 50 and > 25 && (x, y) != (10, 50));

        Assert.Equal([256, 128], ring.Contours.Select(contour => contour.Length), (a, b) => Math.Abs(a - b) < 4);
        Assert.Equal([1, -0.25],
            ring.Contours.Select(contour => contour.Area() / (Math.PI * 4950 * 4950)), (a, b) => Math.Abs(a - b) < 0.005);
        Assert.Equal(ring.Contours.Select(Polygon.Area), ring.Mirrored().Contours.Select(Polygon.Area));
    }

    [Fact]
    public void A_sieve_keeps_only_its_largest_holes() =>
        Assert.Equal(17, Trace(41, (x, y) => x % 5 == 0 || y % 5 == 0).Contours.Length);

    [Fact]
    public void The_hull_of_a_cross_is_an_octagon()
    {
        Vector2[] hull = Trace(300, (x, y) => x / 100 == 1 || y / 100 == 1).Contours[0].Hull();
        Assert.Equal(7.0 / 9, hull.Area() / 1e8, 0.01);
    }

    [Fact]
    public void Standing_upright_removes_a_slant()
    {
        Vector2[] slanted = Trace(120, (x, y) => x - (y / 2) is >= 0 and < 30).Contours[0];
        Spread upright =
            Spread.Of(slanted.Transformed(Spread.Of(slanted).Upright(aspectNormalisation: 1) * Matrix3x2.CreateScale(1000)));

        Assert.Equal([1, 0, 1], [upright.XX / 1e6, upright.XY / 1e6, upright.YY / 1e6], (a, b) => Math.Abs(a - b) < 0.01);
    }

    [Fact]
    public void The_field_shows_the_direction_of_the_nearest_side()
    {
        Vector2[] square = [new(-1.5f, -1.5f), new(1.5f, -1.5f), new(1.5f, 1.5f), new(-1.5f, 1.5f)];
        var field = new DirectionField([square.Resampled(256)]);
        bool[] Strong(Vector2 place)
        {
            float[] values = new float[DirectionField.Directions];
            field.Sample(place, 1, values);
            return Array.ConvertAll(values, value => value > 0.3);
        }

        Assert.Equal([true, false, false, false, false, false, false, false], Strong(new(0, -1.5f)));
        Assert.Equal([false, false, true, false, false, false, false, false], Strong(new(1.5f, 0)));
        Assert.DoesNotContain(true, Strong(Vector2.Zero));
    }

    private static Outline Trace(int side, Func<int, int, bool> isInk) =>
        Outline.Trace(Silhouette.Find(Drawing.Of(side, side, isInk)));
}
