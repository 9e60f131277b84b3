using System.Numerics;
using Akin.Files;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>Draws digits with an random jitter, so that Akin can be tried with no data at hand.</summary>
internal static class SyntheticDigits
{
    // Pixels: the image's side, and the step of the grid on which the strokes are laid out.
    private const int Side = 64;
    private const float GridStep = 4.5f;

    // In grid steps: the random displacement of each point.
    private const float Jitter = 0.6f;

    // The points of each digit's stroke as "xy", on a grid 7 wide and 10 high. A point given twice is a corner.
    private static readonly string[] Strokes =
    [
        "30 01 08 39 68 61 30", "13 40 40 44 49", "02 20 60 64 09 09 69", "01 40 62 24 24 66 59 08",
        "66 06 06 40 40 49", "60 10 10 04 04 53 67 49 08", "50 12 07 29 68 55 25 07", "00 60 60 34 29",
        "34 02 30 62 34 07 39 67 34", "61 20 02 25 53 61 61 55 39",
    ];

    /// <summary>Writes a data set: a subfolder for each digit, with this many PNG files in each.</summary>
    public static void Write(string folder, int perClass, Random random)
    {
        for (int digit = 0; digit < Strokes.Length; digit++)
        {
            string subfolder = Directory.CreateDirectory(Path.Join(folder, $"{digit}")).FullName;
            for (int i = 1; i <= perClass; i++)
            {
                GreyImage image = Draw(digit, random);
                AtomicFile.Write(Path.Join(subfolder, $"{i:00}.png"), stream => Png.Write(stream, image));
            }
        }
    }

    public static GreyImage Draw(int digit, Random random)
    {
        float Around(float middle, float reach) => middle + (reach * ((2 * random.NextSingle()) - 1));

        Matrix3x2 hand = Matrix3x2.CreateTranslation(-3, -4.5f)
            * Matrix3x2.CreateScale(GridStep * Around(1, 0.2f), GridStep * Around(1, 0.1f))
            * Matrix3x2.CreateSkew(Around(-0.1f, 0.25f), 0)
            * Matrix3x2.CreateTranslation(Side / 2, Side / 2);
        Dictionary<string, Vector2> points = Strokes[digit].Split(' ').Distinct().ToDictionary(
            point => point,
            point => Vector2.Transform(new(Around(point[0] - '0', Jitter), Around(point[1] - '0', Jitter)), hand));
        Vector2[] stroke = Smooth(Smooth([.. Strokes[digit].Split(' ').Select(point => points[point])]));
        float penRadius = Around(2.4f, 0.7f);

        var image = new GreyImage(Side, Side);
        for (int i = 0; i < image.Pixels.Length; i++)
        {
            float outside = DistanceTo(stroke, new Vector2(i % Side, i / Side)) - penRadius;
            image.Pixels[i] = (byte)(255 * Math.Clamp(outside + 0.5f, 0, 1));
        }

        return image;
    }

    // Chaikin's corner cutting.
    private static Vector2[] Smooth(Vector2[] line) =>
    [
        line[0],
        .. line.Zip(line.Skip(1)).SelectMany(IEnumerable<Vector2> (side) =>
            [Vector2.Lerp(side.First, side.Second, 0.25f), Vector2.Lerp(side.First, side.Second, 0.75f)]),
        line[^1],
    ];

    private static float DistanceTo(Vector2[] line, Vector2 point)
    {
        float nearest = float.MaxValue;
        for (int i = 1; i < line.Length; i++)
        {
            (Vector2 along, Vector2 offset) = (line[i] - line[i - 1], point - line[i - 1]);
            float share = along == Vector2.Zero ? 0 : Math.Clamp(Vector2.Dot(offset, along) / along.LengthSquared(), 0, 1);
            nearest = Math.Min(nearest, (offset - (share * along)).Length());
        }

        return nearest;
    }
}
