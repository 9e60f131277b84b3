namespace Akin;

internal static class Cutoff
{
    public static void Check(double cutoff)
    {
        if (!(cutoff >= 0))
        {
            throw new ArgumentOutOfRangeException(nameof(cutoff), cutoff, "A cutoff is a number, 0 or more.");
        }
    }
}
