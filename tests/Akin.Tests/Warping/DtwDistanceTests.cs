using System.Text.Json;
using Akin.Reference;
using static Akin.EditOperation;

namespace Akin.Tests;

public class DtwDistanceTests : WarpingContract<VectorSequence>
{
    protected override Distance<VectorSequence> Distance => DtwDistance.Euclidean;

    [Fact]
    public void Values_equal_those_of_an_independent_implementation() =>
        AssertMatchesFile("dtw", sequence => new VectorSequence(sequence.Deserialize<float[][]>()));

    [Fact]
    public void A_repeated_vector_is_an_expansion_or_a_compression() => Assert.Equal(
        [
            new(Match, 0, 0, 0), new(Expansion, 0, 1, 0), new(Substitution, 1, 2, 0.25),
            new(Match, 2, 3, 0), new(Compression, 3, 3, 0),
        ],
        Distance.Align(new([1], [5], [9], [9]), new([1], [1], [6], [9])).Steps);

    protected override VectorSequence Make(float[][][] word) => new(LiteralWarping.Join(word));

    protected override double Literal(float[][][] source, float[][][] target) =>
        LiteralWarping.Dtw(LiteralWarping.Join(source), LiteralWarping.Join(target));

    protected override void AssertReplays(float[][][] source, float[][][] target, IReadOnlyList<EditStep> steps)
    {
        (float[][] a, float[][] b) = (LiteralWarping.Join(source), LiteralWarping.Join(target));
        (int read, int written) = (0, 0);
        foreach (EditStep step in steps)
        {
            read += step.Operation is Expansion or Insertion ? 0 : 1;
            written += step.Operation is Compression or Deletion ? 0 : 1;
            Assert.Equal((Math.Max(0, read - 1), Math.Max(0, written - 1)), (step.Source, step.Target));
            if (step.Operation is not (Insertion or Deletion))
            {
                AssertClose(LiteralWarping.Euclidean(a[step.Source], b[step.Target]), step.Cost * (a.Length + b.Length) / 2);
            }
        }

        Assert.Equal((a.Length, b.Length), (read, written));
    }
}
