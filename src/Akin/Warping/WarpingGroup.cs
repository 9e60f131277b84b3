namespace Akin;

/// <summary>References of similar width that are warped against a query all at once, one in each lane.</summary>
/// <param name="words">The references, narrowest first. None is empty.</param>
internal abstract class WarpingGroup(ColumnWord[] words)
{
    /// <summary>Columns that the kernels carry down the rows together: as many as 16 vector registers hold.</summary>
    public const int StripColumns = 4;

    protected WordSummary[] Summaries { get; } = Array.ConvertAll(words, word => word.Summary);

    protected int Strips { get; } = (words[^1].Summary.Width + StripColumns - 1) / StripColumns;

    /// <summary>The vectors that one strip takes.</summary>
    protected int StripLength { get; } = words[0].Dimension * StripColumns;

    /// <summary>Writes each distance from the query, which is not empty, or if past the cutoff any value past it.</summary>
    public abstract void Measure(ColumnWord query, double cutoff, Span<double> distances);
}
