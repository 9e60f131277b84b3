using System.Text.Json;
using Akin.Reference;
using static Akin.EditOperation;

namespace Akin.Tests;

public abstract class CharacterEditContract(MergeSplitDistance distance, bool merges)
    : WarpingContract<IReadOnlyList<VectorSequence>>
{
    protected override Distance<IReadOnlyList<VectorSequence>> Distance => distance;

    protected override IReadOnlyList<VectorSequence> Make(float[][][] word) =>
        [.. word.Select(character => new VectorSequence(character))];

    protected override double Literal(float[][][] source, float[][][] target) =>
        LiteralWarping.MergeSplit(source, target, merges);

    protected override void AssertReplays(float[][][] source, float[][][] target, IReadOnlyList<EditStep> steps)
    {
        (int read, int written) = (0, 0);
        foreach (EditStep step in steps)
        {
            Assert.Equal((read, written), (step.Source, step.Target));
            read += step.Operation switch { Insertion => 0, Merge => 2, _ => 1 };
            written += step.Operation switch { Deletion => 0, Split => 2, _ => 1 };
            float[][] from = LiteralWarping.Join(source[step.Source..read]);
            float[][] to = LiteralWarping.Join(target[step.Target..written]);
            AssertClose(LiteralWarping.Dtw(from, to), step.Cost * steps.Count);
        }

        Assert.Equal((source.Length, target.Length), (read, written));
    }
}

public class WithoutMergesTests() : CharacterEditContract(MergeSplitDistance.WithoutMerges, merges: false);

public class MergeSplitDistanceTests() : CharacterEditContract(MergeSplitDistance.Standard, merges: true)
{
    [Fact]
    public void Values_equal_those_of_an_independent_implementation() =>
        AssertMatchesFile("merge-split", word => Make(word.Deserialize<float[][][]>()));

    [Fact]
    public void Broken_and_touching_characters_cost_nothing()
    {
        VectorSequence r = new([1], [2]), n = new([3], [4]), m = new([1], [2], [3], [4]), o = new([9]);

        Assert.Equal(
            [new(Merge, 0, 0, 0), new(Match, 2, 1, 0), new(Split, 3, 2, 0)], Distance.Align([r, n, o, m], [m, o, r, n]).Steps);
    }

    [Fact]
    public void Of_equally_cheap_paths_the_shortest_counts()
    {
        // The fives pair off for nothing in three matches, or in a merge and a split.
        VectorSequence five = new([5]);
        Alignment alignment = Distance.Align([five, five, five, new([20])], [five, five, five, new([21])]);

        Assert.Equal((3, 1 / 3.0), (alignment.Steps.Count, alignment.Distance));
    }

    [Fact]
    public void An_empty_character_is_refused()
    {
        var refusal = Assert.Throws<ArgumentException>(() => Distance.Between([new([1]), new()], []));

        Assert.StartsWith("Character 2 is empty.", refusal.Message);
    }

    [Fact]
    public void An_alignment_too_large_to_hold_is_refused()
    {
        VectorSequence[] word = [.. Enumerable.Repeat(new VectorSequence([1]), 5000)];

        Assert.Contains("too long to align", Assert.Throws<ArgumentException>(() => Distance.Align(word, word)).Message);
    }
}
