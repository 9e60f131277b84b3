using System.Numerics.Tensors;
using Akin.Jobs;
using Akin.Learning;

namespace Akin.Imaging;

/// <summary>A picture as cells of 4 x 4 pixels, with a few bytes each. A patch is a window of 4 x 4 cells.</summary>
/// <remarks>
/// Neighbouring patches share their cells, so a grid takes a sixteenth of the bytes of its patches' descriptors. That is
/// what lets a whole data set be measured once and kept for all its splits.
/// </remarks>
internal sealed class CellGrid(int columns, int rows, int channels)
{
    /// <summary>The side of a cell in pixels, and of a patch in cells.</summary>
    public const int Side = 4;

    private readonly byte[] _values = new byte[columns * rows * channels];

    public static Codec<CellGrid> Codec { get; } = new(
        (writer, grid) =>
        {
            Array.ForEach([grid.Columns, grid.Rows, grid.Dimension / (Side * Side)], writer.Write);
            writer.Write(grid._values);
        },
        reader =>
        {
            var grid = new CellGrid(reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
            reader.ReadExactly(grid._values);
            return grid;
        });

    public int Columns => columns;

    public int Rows => rows;

    public int PatchColumns => columns - Side + 1;

    public int PatchRows => rows - Side + 1;

    /// <summary>The values in a patch.</summary>
    public int Dimension => Side * Side * channels;

    private ReadOnlySpan<byte> FirstCell => _values.AsSpan(0, channels);

    /// <summary>Whether every cell of every grid has the same values. There is at least one grid.</summary>
    public static bool AreUniform(IEnumerable<CellGrid> grids)
    {
        byte[] cell = grids.First().FirstCell.ToArray();
        return grids.All(grid => grid.FirstCell.SequenceEqual(cell)
            && grid._values.AsSpan().StartsWith(grid._values.AsSpan(cell.Length)));
    }

    /// <summary>A row of cells, each with its channels together.</summary>
    public Span<byte> Row(int row) => _values.AsSpan(row * columns * channels, columns * channels);

    /// <summary>The cells of the picture's mirror image, given the channel that each becomes there.</summary>
    public CellGrid Mirrored(Func<int, int> mirroredChannel)
    {
        var mirrored = new CellGrid(columns, rows, channels);
        int[] sources =
        [
            .. from column in Enumerable.Range(0, columns)
               from channel in Enumerable.Range(0, channels)
               select ((columns - 1 - column) * channels) + mirroredChannel(channel),
        ];
        for (int row = 0; row < rows; row++)
        {
            Span<byte> from = Row(row), to = mirrored.Row(row);
            for (int at = 0; at < to.Length; at++)
            {
                to[at] = from[sources[at]];
            }
        }

        return mirrored;
    }

    /// <summary>Overwrites each row of a matrix with a patch, for one row of patches from left to right.</summary>
    public void CopyPatches(int patchRow, Matrix patches)
    {
        using var cells = new Scratch<float>(columns * channels);
        for (int line = 0, width = Side * channels; line < Side; line++)
        {
            TensorPrimitives.ConvertTruncating<byte, float>(Row(patchRow + line), cells.Span);
            for (int patch = 0; patch < patches.Rows; patch++)
            {
                cells.Span.Slice(patch * channels, width).CopyTo(patches[patch][(line * width)..]);
            }
        }
    }
}
