using Akin.Reference;

namespace Akin.Tests;

public sealed class CyclicBoundTests : SymbolDistanceContract
{
    protected override int Longest => 130;

    protected override bool CoversTarget => false;

    [Fact]
    public void The_papers_example_is_2() => Assert.Equal(2, CyclicBound.Unit.Between("bbccacaab", "aabbcc"));

    protected override SymbolDistance Create(EditCosts costs) => new CyclicBound(costs);

    protected override double Literal(int[] source, int[] target, Prices prices) =>
        LiteralEdit.CyclicBound(source, target, prices);
}
