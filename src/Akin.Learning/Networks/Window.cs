namespace Akin.Learning;

/// <summary>Which input pixels a convolution reads for an output pixel. Beyond the input they are zero.</summary>
internal readonly record struct Window(int Rows, int Columns)
{
    public static Window Point => new(1, 1);

    public (int Down, int Across) Stride { get; init; } = (1, 1);

    public (int Down, int Across) Dilation { get; init; } = (1, 1);

    public int Taps => Rows * Columns;

    /// <summary>The input row that a row of the window reads.</summary>
    public int InputRow(int y, int row) => (y * Stride.Down) + (Dilation.Down * (row - Padding(Rows)));

    /// <summary>The input column that a column of the window reads.</summary>
    public int InputColumn(int x, int column) =>
        (x * Stride.Across) + (Dilation.Across * (column - Padding(Columns)));

    /// <summary>An unwritten map of the size that this window makes of an input.</summary>
    public FeatureMap Output(FeatureMap input, int channels) =>
        new((input.Height + Stride.Down - 1) / Stride.Down, (input.Width + Stride.Across - 1) / Stride.Across, channels);

    private static int Padding(int size) => (size - 1) / 2;
}
