using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>Cuts line images from one scan, as black ink on white whatever the light. For one thread.</summary>
internal sealed class LineSampler(GreyImage scan)
{
    // The paper's level is measured in blocks of so many columns, which follows a shadow but no letter.
    private const int PaperBlock = 96;
    private const float PaperQuantile = 0.85f;

    // The grey that paper is brought to, which leaves room for its lighter grain.
    private const int PaperLevel = 240;

    // What becomes black and white. Most of the paper's grain is cut off, which also makes the image cheap to store.
    private const float BlackQuantile = 0.01f;
    private const float WhiteQuantile = 0.6f;
    private const int LeastContrast = 16;

    // Ink is light if the greys trail off so many times farther toward white than toward black.
    private const float LightInkRatio = 2.5f;
    private const float DarkTail = 0.03f;
    private const float LightTail = 0.97f;

    // In grey levels. It is added to the dark tail, so that the grain of blank paper is not taken for light ink.
    private const int Grain = 4;

    // The scan is shrunk by the size of a line image's pixel, rounded down after this is added.
    private const float ShrinkRounding = 0.35f;

    private readonly Dictionary<int, GreyImage> _shrunk = [];

    public GreyImage Cut(LineGeometry geometry)
    {
        GreyImage line = Sample(geometry);
        if (InkIsLight(line))
        {
            TensorPrimitives.OnesComplement<byte>(line.Pixels, line.Pixels);
        }

        EvenOutLight(line);
        StretchContrast(line);
        return line;
    }

    private static bool InkIsLight(GreyImage line)
    {
        GreyHistogram levels = new GreyHistogram().Add(line.Pixels);
        int median = levels.Quantile(0.5f);
        return levels.Quantile(LightTail) - median > LightInkRatio * (median - levels.Quantile(DarkTail) + Grain);
    }

    private static void StretchContrast(GreyImage line)
    {
        GreyHistogram levels = new GreyHistogram().Add(line.Pixels);
        int white = levels.Quantile(WhiteQuantile), contrast = Math.Max(LeastContrast, white - levels.Quantile(BlackQuantile));
        byte Stretch(int level) => byte.CreateSaturating(255 - (255 * (white - level) / contrast));
        byte[] stretched = [.. Enumerable.Range(0, 256).Select(Stretch)];
        foreach (ref byte pixel in line.Pixels)
        {
            pixel = stretched[pixel];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void EvenOutLight(GreyImage line)
    {
        int blocks = Math.Max(1, line.Width / PaperBlock);
        float Paper(int block)
        {
            var part = Box.FromEdges(block * line.Width / blocks, 0, (block + 1) * line.Width / blocks, line.Height);
            return Math.Max(LeastContrast, new GreyHistogram().Add(line.Crop(part).Pixels).Quantile(PaperQuantile));
        }

        float[] papers = [.. Enumerable.Range(0, blocks).Select(Paper)];
        for (int x = 0; x < line.Width; x++)
        {
            float place = Math.Clamp(((x + 0.5f) * blocks / line.Width) - 0.5f, 0, blocks - 1);
            float gain = PaperLevel / float.Lerp(papers[(int)place], papers[Math.Min((int)place + 1, blocks - 1)], place % 1);
            for (int y = 0; y < line.Height; y++)
            {
                line[x, y] = (byte)Math.Min(255, (int)((gain * line[x, y]) + 0.5f));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private GreyImage Sample(LineGeometry geometry)
    {
        // Interpolation alone would skip thin strokes of a large scan.
        float pixelSize = MathF.Sqrt(Math.Abs(geometry.ToScan.GetDeterminant()));
        int factor = Math.Clamp((int)(pixelSize + ShrinkRounding), 1, Math.Min(scan.Width, scan.Height));
        if (!_shrunk.TryGetValue(factor, out GreyImage? source))
        {
            _shrunk[factor] = source = Resampling.Shrink(scan, factor);
        }

        var line = new GreyImage(geometry.Width, LineGeometry.Rows);
        Vector2 down = geometry.ToScan.Y / factor;
        for (int x = 0; x < line.Width; x++)
        {
            Vector2 point = geometry.Locate(x + 0.5f, 0.5f) / factor;
            for (int y = 0; y < line.Height; y++, point += down)
            {
                line[x, y] = (byte)(Resampling.Sample(source, point.X, point.Y) + 0.5f);
            }
        }

        return line;
    }
}
