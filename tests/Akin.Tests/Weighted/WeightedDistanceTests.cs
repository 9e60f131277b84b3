using Akin.Reference;
using CsCheck;

namespace Akin.Tests;

public class WeightedDistanceTests : PlainEditContract<(int Symbol, double Weight), WeightedSymbols>
{
    protected override Distance<WeightedSymbols> Distance => WeightedDistance.Unit;

    protected sealed override Gen<(int Symbol, double Weight)[][]> Sequences(int count) =>
        Gen.Select(Gen.Int[0, 3], Gen.Int[1, 40].Select(tenths => tenths / 10.0)).Array[0, 20].Array[count];

    protected sealed override WeightedSymbols Make((int Symbol, double Weight)[] symbols) =>
        new(Array.ConvertAll(symbols, each => each.Symbol), symbols.Select(each => each.Weight));

    protected sealed override double Literal((int, double)[] source, (int, double)[] target) =>
        LiteralStrings.Weighted(source, target, Factor);

    protected virtual double Factor(int source, int target) => 1;
}

/// <summary>Asymmetric, with factors below 1, a diagonal that must be ignored, and gaps that must not cap them.</summary>
public sealed class WeightedTableTests : WeightedDistanceTests
{
    private static readonly double[,] Factors = { { 5, 0.5, 1.5, 3 }, { 1, 0, 0.1, 1.9 }, { 0, 1, 0, 1 }, { 1.2, 2, 0.7, 0 } };

    protected override Distance<WeightedSymbols> Distance { get; } = new WeightedDistance(
        EditCosts.FromTable(new[] { 0, 1, 2, 3 }, new[] { 0, 1, 2, 3 }, Factors, [0.1, 0.1, 0.1, 0.1], [0.2, 0.2, 0.2, 0.2]));

    protected override double Factor(int source, int target) => Factors[source, target];
}
