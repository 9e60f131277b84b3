namespace Akin.Tests;

public class VectorSequenceTests
{
    [Fact]
    public void A_sequence_keeps_its_own_copy()
    {
        float[] vector = [1, 2];
        var sequence = new VectorSequence([0, 0], vector);
        vector[0] = 7;

        Assert.Equal((2, 2), (sequence.Count, sequence.Dimension));
        Assert.Equal([1, 2], sequence[1].ToArray());
    }

    [Theory]
    [InlineData(new float[0], "Vector 2 is empty.")]
    [InlineData(new[] { 1f, 2 }, "Vector 2 has size 2 and the first has size 1.")]
    [InlineData(new[] { float.NaN }, "Vector 2 holds a value that is not a number")]
    [InlineData(new[] { float.NegativeInfinity }, "Vector 2 holds a value that is not a number")]
    [InlineData(new[] { 1e30f }, "Vector 2 holds a value that is not a number")]
    public void A_bad_vector_is_refused_by_its_number(float[] vector, string message) =>
        Assert.StartsWith(message, Assert.Throws<ArgumentException>(() => new VectorSequence([0], vector)).Message);
}
