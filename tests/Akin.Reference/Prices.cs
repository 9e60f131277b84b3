namespace Akin.Reference;

/// <summary>Costs as plain functions of the symbols.</summary>
public sealed record Prices(Func<int, int, double> Substitution, Func<int, double> Deletion, Func<int, double> Insertion)
{
    public static Prices Unit { get; } = new((a, b) => a == b ? 0 : 1, _ => 1, _ => 1);

    public static Prices Angles(int directions) =>
        Unit with { Substitution = (a, b) => Math.Min(Math.Abs(a - b), directions - Math.Abs(a - b)) };
}
