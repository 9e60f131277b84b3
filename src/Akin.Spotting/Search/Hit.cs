namespace Akin.Spotting;

/// <summary>A place where the word may stand.</summary>
public sealed class Hit
{
    internal Hit(Region region, double distance, bool isMatch) => (Region, Distance, IsMatch) = (region, distance, isMatch);

    /// <summary>The page, and the box around the word.</summary>
    public Region Region { get; }

    /// <summary>0 or more. It compares only with those of other hits for the same query.</summary>
    public double Distance { get; }

    /// <summary>Whether Akin takes it for the same word.</summary>
    public bool IsMatch { get; }
}
