using System.Numerics;
using System.Runtime.CompilerServices;

namespace Akin.Imaging;

/// <summary>The mean and the deviation of three colour values in each cell of a picture.</summary>
internal static class ColourCells
{
    /// <summary>The three means, then the three deviations.</summary>
    public const int Channels = 6;

    /// <summary>The cells on each side of the grid of Barat and others.</summary>
    public const int PaperSide = 10;

    // Pixels of a larger cell are sampled, about so many each way.
    private const int MostSamples = 64;

    // Deviations are small, and are stretched to use more of a byte.
    private const float DeviationScale = 2;

    private interface IColourSpace
    {
        static abstract Vector3 From(Vector3 rgb);
    }

    /// <summary>The paper's 100 patches, row by row: r / (r + g + b), g / (r + g + b) and brightness, each from 0 to 1.</summary>
    public static VectorSequence PaperPatches(ColourImage image)
    {
        float[] values = new float[PaperSide * PaperSide * Channels];
        for (int cell = 0; cell < PaperSide * PaperSide; cell++)
        {
            (int row, int column) = Math.DivRem(cell, PaperSide);
            (Vector3 mean, Vector3 deviation) = Measure<Chromaticity>(image, (PaperSide, PaperSide), column, row);
            mean.CopyTo(values, cell * Channels);
            deviation.CopyTo(values, (cell * Channels) + 3);
        }

        return new VectorSequence(values, Channels);
    }

    /// <summary>Cells of brightness, red against green and yellow against blue, as if the picture had the given size.</summary>
    public static CellGrid Of(ColourImage image, (int Width, int Height) size)
    {
        var grid = new CellGrid(size.Width / CellGrid.Side, size.Height / CellGrid.Side, Channels);
        for (int cell = 0; cell < grid.Columns * grid.Rows; cell++)
        {
            (int row, int column) = Math.DivRem(cell, grid.Columns);
            (Vector3 mean, Vector3 deviation) = Measure<Opponents>(image, (grid.Columns, grid.Rows), column, row);
            for (int k = 0; k < 3; k++)
            {
                grid.Row(row)[(column * Channels) + k] = byte.CreateSaturating(mean[k] + 0.5f);
                grid.Row(row)[(column * Channels) + 3 + k] = byte.CreateSaturating((DeviationScale * deviation[k]) + 0.5f);
            }
        }

        return grid;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (Vector3 Mean, Vector3 Deviation) Measure<TSpace>(
        ColourImage image, (int Columns, int Rows) grid, int column, int row)
        where TSpace : struct, IColourSpace
    {
        (int left, int right, int stepX) = Stretch(column, grid.Columns, image.Width);
        (int top, int bottom, int stepY) = Stretch(row, grid.Rows, image.Height);

        // Sums of differences from the first pixel lose no digits in a flat cell.
        Vector3 first = TSpace.From(new(image.Red[left, top], image.Green[left, top], image.Blue[left, top]));
        (Vector3 sum, Vector3 squares, int count) = (default, default, 0);
        for (int y = top; y < bottom; y += stepY)
        {
            ReadOnlySpan<byte> red = image.Red.Row(y), green = image.Green.Row(y), blue = image.Blue.Row(y);
            for (int x = left; x < right; x += stepX, count++)
            {
                Vector3 offset = TSpace.From(new(red[x], green[x], blue[x])) - first;
                (sum, squares) = (sum + offset, squares + (offset * offset));
            }
        }

        return (first + (sum / count), Vector3.SquareRoot(Vector3.Abs((squares - (sum * sum / count)) / count)));
    }

    // A cell has at least one pixel, even where the picture has fewer than there are cells.
    private static (int From, int To, int Step) Stretch(int cell, int cells, int pixels)
    {
        (int from, int to) = ((int)((long)cell * pixels / cells), (int)((cell + 1L) * pixels / cells));
        return (from, Math.Max(to, from + 1), Math.Max(1, (to - from) / MostSamples));
    }

    private readonly struct Chromaticity : IColourSpace
    {
        // Black has no hue, like any grey.
        public static Vector3 From(Vector3 rgb) => rgb.X + rgb.Y + rgb.Z is > 0 and float sum
            ? new Vector3(rgb.X / sum, rgb.Y / sum, sum / (3 * 255))
            : new Vector3(1f / 3, 1f / 3, 0);
    }

    private readonly struct Opponents : IColourSpace
    {
        public static Vector3 From(Vector3 rgb) =>
            new((rgb.X + rgb.Y + rgb.Z) / 3, 128 + (0.7f * (rgb.X - rgb.Y)), 128 + (0.35f * (rgb.X + rgb.Y)) - (0.7f * rgb.Z));
    }
}
