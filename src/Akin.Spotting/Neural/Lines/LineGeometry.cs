using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>Where a line image lies on its scan. The image is level, and its letters have about one size in every book.</summary>
/// <param name="ToScan">From columns and rows, before the line is bent.</param>
/// <param name="Width">The image's columns.</param>
/// <param name="BaselineRow">Where its letters stand.</param>
/// <param name="Bends">How many rows lower the line runs at every <see cref="BendStep"/>th column.</param>
internal sealed record LineGeometry(Matrix3x2 ToScan, int Width, float BaselineRow, float[] Bends)
{
    public const int Rows = 48;

    public const float CentreRow = Rows / 2f;

    /// <summary>The mean width of a letter, in columns: a little over two frames, which a doubled letter needs.</summary>
    public const float LetterWidth = 17;

    /// <summary>Columns before the first letter and after the last.</summary>
    public const int Margin = 20;

    /// <summary>No line is longer: about 900 letters.</summary>
    public const int MostColumns = 16_000;

    // In columns: about three letters, within which a line is as good as straight.
    private const int BendStep = 48;

    private readonly Matrix3x2 _fromScan = Inverse(ToScan);

    // Has no init accessor, which would leave the inverse behind.
    public Matrix3x2 ToScan { get; } = ToScan;

    /// <summary>The line's height in the scan's pixels.</summary>
    public float Height => Rows * ToScan.Y.Length();

    /// <summary>A box on the scan that holds the whole image.</summary>
    public Box Bounds => Enclose(
        from sample in Enumerable.Range(0, Bends.Length)
        from row in (int[])[0, Rows]
        select new Vector2(Math.Min(Width, sample * BendStep), row));

    public static LineGeometry Of(DetectedLine line)
    {
        (Vector2 along, float rowSize) = (line.Direction, line.Measures.Height / Rows);
        float columnSize = Math.Max(line.Measures.LetterWidth / LetterWidth, line.Length / (MostColumns - (3 * Margin)));
        int width = (int)MathF.Ceiling(((line.Length / columnSize) + (2 * Margin)) / Backbone.FrameWidth) * Backbone.FrameWidth;
        (Vector2 across, Vector2 down) = (columnSize * along, rowSize * new Vector2(-along.Y, along.X));
        Vector2 origin = line.Centre[0] - (((width * columnSize) - line.Length) / 2 * along) - (CentreRow * down);
        var toScan = new Matrix3x2(across.X, across.Y, down.X, down.Y, origin.X, origin.Y);

        Matrix3x2 fromScan = Inverse(toScan);
        Vector2[] centre = Array.ConvertAll(line.Centre, point => Vector2.Transform(point, fromScan));
        float BendAt(int sample)
        {
            int after = Array.FindIndex(centre, 1, point => point.X >= sample * BendStep);
            (Vector2 left, Vector2 right) = after < 0 ? (centre[^2], centre[^1]) : (centre[after - 1], centre[after]);
            float share = Math.Clamp(((sample * BendStep) - left.X) / Math.Max(1, right.X - left.X), 0, 1);
            return float.Lerp(left.Y, right.Y, share) - CentreRow;
        }

        float[] bends = [.. Enumerable.Range(0, BendCount(width)).Select(BendAt)];
        return new LineGeometry(toScan, width, CentreRow + (line.Measures.BaselineDrop / rowSize), bends);
    }

    /// <exception cref="InvalidDataException">The values are no geometry.</exception>
    public static LineGeometry Read(BinaryReader reader)
    {
        int width = reader.ReadUInt16();
        float[] m = reader.ReadFinite(6);
        var toScan = new Matrix3x2(m[0], m[1], m[2], m[3], m[4], m[5]);
        float baselineRow = reader.ReadFinite(1)[0];
        return width is >= Backbone.FrameWidth and <= MostColumns && float.IsNormal(toScan.GetDeterminant())
            ? new LineGeometry(toScan, width, baselineRow, reader.ReadFinite(BendCount(width)))
            : throw BlobCodec.Malformed();
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write((ushort)Width);
        writer.WriteValues([ToScan.M11, ToScan.M12, ToScan.M21, ToScan.M22, ToScan.M31, ToScan.M32, BaselineRow, .. Bends]);
    }

    /// <summary>The point of the scan at a column and a row.</summary>
    public Vector2 Locate(float column, float row) => Vector2.Transform(new Vector2(column, row + Bend(column)), ToScan);

    /// <summary>The box on the scan around some points of the image.</summary>
    public Box Enclose(IEnumerable<Vector2> points)
    {
        Vector2[] located = [.. points.Select(point => Locate(point.X, point.Y))];
        var least = Vector2.Round(located.Aggregate(Vector2.Min));
        var most = Vector2.Round(located.Aggregate(Vector2.Max));
        return Box.FromEdges((int)least.X, (int)least.Y, (int)most.X, (int)most.Y);
    }

    /// <summary>The column and row at a point of the scan.</summary>
    public Vector2 Find(Vector2 point)
    {
        var straight = Vector2.Transform(point, _fromScan);
        return straight with { Y = straight.Y - Bend(straight.X) };
    }

    private static Matrix3x2 Inverse(Matrix3x2 transform)
    {
        Matrix3x2.Invert(transform, out Matrix3x2 inverse);
        return inverse;
    }

    private static int BendCount(int width) => (width / BendStep) + 2;

    private float Bend(float column)
    {
        float place = column > 0 ? Math.Min(column / BendStep, Bends.Length - 1) : 0;
        return float.Lerp(Bends[(int)place], Bends[Math.Min((int)place + 1, Bends.Length - 1)], place - (int)place);
    }
}
