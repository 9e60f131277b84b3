namespace Akin;

/// <summary>The steps that turn a source sequence into a target, and what they cost.</summary>
public sealed class Alignment
{
    internal Alignment(double distance, IReadOnlyList<EditStep> steps, int rotation = 0)
    {
        Distance = distance;
        Steps = steps;
        Rotation = rotation;
    }

    /// <summary>The distance that the steps explain.</summary>
    public double Distance { get; }

    /// <summary>The steps, in the order of the source.</summary>
    public IReadOnlyList<EditStep> Steps { get; }

    /// <summary>
    /// For a cyclic distance, the position in the target at which the steps begin; they wrap around its end.
    /// 0 for any other distance.
    /// </summary>
    public int Rotation { get; }
}
