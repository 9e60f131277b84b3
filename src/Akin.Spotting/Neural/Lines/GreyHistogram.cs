namespace Akin.Spotting.Neural;

/// <summary>Counts grey levels, for their quantiles.</summary>
internal sealed class GreyHistogram
{
    private readonly int[] _counts = new int[256];
    private int _total;

    public void Add(byte level)
    {
        _counts[level]++;
        _total++;
    }

    public GreyHistogram Add(ReadOnlySpan<byte> levels)
    {
        foreach (byte level in levels)
        {
            Add(level);
        }

        return this;
    }

    /// <summary>The level at or below which so large a share of the pixels lies.</summary>
    public int Quantile(float share)
    {
        int level = 0;
        for (float left = share * _total; level < byte.MaxValue && (left -= _counts[level]) >= 0;)
        {
            level++;
        }

        return level;
    }
}
