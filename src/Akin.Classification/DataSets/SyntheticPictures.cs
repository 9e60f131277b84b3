using System.Numerics;
using Akin.Files;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>Small painted landscapes, whose horizon, light and details vary. They stand in for photographs in the demo.</summary>
internal static class SyntheticPictures
{
    public const int Width = 192;
    public const int Height = 144;

    // In grey levels.
    private const float Grain = 14;

    private static readonly OrderedDictionary<string, Func<Random, Ground>> Scenes = new()
    {
        ["city"] = City,
        ["coast"] = Coast,
        ["fields"] = Fields,
        ["forest"] = Forest,
    };

    /// <summary>The colour at a place, or null for the sky. x runs from 0 to 1, and y from 0 at the horizon downward.</summary>
    private delegate Vector3? Ground(float x, float y);

    public static IEnumerable<string> Names => Scenes.Keys;

    /// <summary>Writes a data set: a subfolder for each scene, with this many PNG files in each.</summary>
    public static void Write(string folder, int perClass, Random random)
    {
        foreach (string scene in Names)
        {
            string subfolder = Directory.CreateDirectory(Path.Join(folder, scene)).FullName;
            for (int i = 1; i <= perClass; i++)
            {
                byte[] pixels = Paint(scene, random);
                AtomicFile.Write(Path.Join(subfolder, $"{i:00}.png"), stream => Png.Write(stream, pixels, Width, Height));
            }
        }
    }

    private static byte[] Paint(string scene, Random random)
    {
        (Ground ground, float horizon) = (Scenes[scene](random), random.Between(0.35f, 0.6f));
        var light = new Vector3(random.Between(0.8f, 1.1f), random.Between(0.85f, 1.05f), random.Between(0.8f, 1.1f));
        byte[] pixels = new byte[3 * Width * Height];
        for (int i = 0; i < Width * Height; i++)
        {
            (float x, float y) = ((float)(i % Width) / Width, (float)(i / Width) / Height);
            Vector3 sky = Vector3.Lerp(new(110, 155, 215), new(225, 228, 232), y / horizon);
            Vector3 colour = light * (ground(x, y - horizon) ?? sky);
            float grain = random.Between(-Grain, Grain);
            for (int channel = 0; channel < 3; channel++)
            {
                pixels[(3 * i) + channel] = byte.CreateSaturating(colour[channel] + grain);
            }
        }

        return pixels;
    }

    private static Ground City(Random random)
    {
        float[] heights = [.. Enumerable.Range(0, random.Next(5, 9)).Select(_ => random.Between(0.05f, 0.33f))];
        float windows = random.Between(24, 36);
        return (x, y) => heights[(int)(x * heights.Length)] is float height && y < -height ? null
            : y > 0.28f ? new(75, 75, 80)
            : x * windows % 1 < 0.5f && (y + 1) * windows % 1.5f < 0.7f ? new(60, 70, 90)
            : new Vector3(120, 112, 105) + new Vector3(250 * height);
    }

    private static Ground Coast(Random random)
    {
        float shore = random.Between(0.2f, 0.35f), slope = random.Between(-0.2f, 0.2f), waves = random.Between(90, 160);
        return (x, y) => y < 0 ? null
            : y > shore + (slope * (x - 0.5f)) ? new(205, 185, 140)
            : new Vector3(45, 105, 150) + new Vector3(28 * MathF.Sin((waves * y) + (2 * MathF.Sin((14 * x) + (40 * y)))));
    }

    private static Ground Fields(Random random)
    {
        float hill = random.Between(0, MathF.Tau), furrows = random.Between(14, 26), middle = random.Between(0.2f, 0.8f);
        return (x, y) => y < (0.05f * MathF.Sin((5 * x) + hill)) - 0.06f ? null
            : y < 0.04f ? new(95, 130, 90)
            : Vector3.Lerp(new(105, 135, 60), new(165, 140, 80), 0.5f + (0.5f * MathF.Sin(furrows * (x - middle) / (y + 0.15f))));
    }

    private static Ground Forest(Random random)
    {
        float[] trunks = [.. Enumerable.Range(0, random.Next(7, 13)).Select(_ => random.NextSingle())];
        return (x, y) => y is > -0.15f and < 0.3f && Array.Exists(trunks, trunk => Math.Abs(x - trunk) < 0.012f) ? new(70, 52, 38)
            : y < -0.3f + (0.04f * MathF.Sin(45 * x)) ? null
            : new Vector3(60, 110, 55) * random.Between(0.6f, 1.35f);
    }

    private static float Between(this Random random, float least, float most) => float.Lerp(least, most, random.NextSingle());
}
