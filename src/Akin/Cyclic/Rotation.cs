namespace Akin;

/// <summary>The target begun at <paramref name="Start"/>, below its length, and the edit distance to it in ticks.</summary>
/// <param name="Start">How many symbols move from the front to the end.</param>
/// <param name="Weight">The edit distance.</param>
internal readonly record struct Rotation(int Start, long Weight)
{
    /// <summary>The answer when no rotation is within the limit.</summary>
    public static Rotation None => new(0, EditGraph.Unreachable);
}
