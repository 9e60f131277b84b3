namespace Akin.Reference;

public static class LiteralBanded
{
    /// <summary>The least, over the given rotations of the target, of the edit distance within a band, over the length.</summary>
    public static double Distance(float[][] source, float[][] target, double gap, int band, IEnumerable<int> rotations) =>
        rotations.Min(rotation => Distance(source, [.. target[rotation..], .. target[..rotation]], gap, band)) / source.Length;

    private static double Distance(float[][] a, float[][] b, double gap, int band)
    {
        var table = new Dictionary<(int, int), double> { [(0, 0)] = 0 };
        double At(int i, int j) => table.GetValueOrDefault((i, j), double.PositiveInfinity);
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = Math.Max(i == 0 ? 1 : 0, i - band); j <= Math.Min(b.Length, i + band); j++)
            {
                double change = i > 0 && j > 0 ? Math.Sqrt(a[i - 1].Zip(b[j - 1], (x, y) => (x - y) * (x - y)).Sum()) : 0;
                table[(i, j)] = Math.Min(At(i - 1, j - 1) + change, Math.Min(At(i - 1, j), At(i, j - 1)) + gap);
            }
        }

        return At(a.Length, b.Length);
    }
}
