namespace Akin.Imaging;

/// <summary>A stretch of ink in one row. <paramref name="End"/> lies just outside it.</summary>
internal readonly record struct Run(int Y, int Start, int End)
{
    public int Length => End - Start;
}
