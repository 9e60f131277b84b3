namespace Akin.Imaging;

/// <summary>A stretch of ink in row <paramref name="Y"/>, from <paramref name="Start"/> up to but without <paramref name="End"/>.</summary>
internal readonly record struct Run(int Y, int Start, int End)
{
    public int Length => End - Start;
}
