using Akin.Imaging;
using Akin.Learning;

namespace Akin.Classification;

/// <summary>Overwrites each row of a matrix with the descriptor of a patch, for one row of patches.</summary>
internal delegate void PatchDescriber(CellGrid cells, int patchRow, Matrix descriptors);

/// <summary>Descriptors are made from cells a row at a time and used at once, so few are ever in memory.</summary>
internal static class Patches
{
    // A sample takes about so many patches from each row that it describes.
    private const int FromOneRow = 8;

    // Further patches of one picture mostly overlap these.
    private const int MostFromOneGrid = 400;

    /// <summary>The descriptors of each row of patches, in a matrix that the next row overwrites.</summary>
    public static IEnumerable<(int Row, Matrix Descriptors)> Rows(CellGrid cells, PatchDescriber describe)
    {
        var descriptors = new Matrix(cells.PatchColumns, cells.Dimension);
        for (int row = 0; row < cells.PatchRows; row++)
        {
            describe(cells, row, descriptors);
            yield return (row, descriptors);
        }
    }

    /// <summary>Up to about so many descriptors at random, equally from each grid. The same grids give the same sample.</summary>
    public static Matrix Sample(IReadOnlyList<CellGrid> grids, PatchDescriber describe, int count, WorkOptions work)
    {
        int share = Math.Min(MostFromOneGrid, (count + grids.Count - 1) / grids.Count);
        List<float[]> Draw((int Seed, CellGrid Cells) grid)
        {
            (var random, CellGrid cells, List<float[]> drawn) = (new Random(grid.Seed), grid.Cells, []);
            IEnumerable<int> Some(int wanted, int of) => Enumerable.Range(0, of).OrderBy(_ => random.Next()).Take(wanted);
            var descriptors = new Matrix(cells.PatchColumns, cells.Dimension);
            int rows = Math.Clamp(share / FromOneRow, 1, cells.PatchRows);
            foreach (int row in Some(rows, cells.PatchRows))
            {
                describe(cells, row, descriptors);
                drawn.AddRange(Some(share / rows, cells.PatchColumns).Select(patch => descriptors[patch].ToArray()));
            }

            return drawn;
        }

        return Matrix.FromRows(
            [.. work.Map("Sampling patches", [.. grids.Index()], Draw).SelectMany(drawn => drawn)], grids[0].Dimension);
    }
}
