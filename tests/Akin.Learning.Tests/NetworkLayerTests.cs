using Akin.Reference;
using CsCheck;

namespace Akin.Learning.Tests;

public sealed class NetworkLayerTests
{
    private static readonly Activation[] Activations = [Activation.None, Activation.Relu, new(Nonlinearity.HardSwish, 0.5f, -1)];

    private static Gen<(Random Random, LaneWidth Width, Activation Activation)> Cases => Gen.Select(
        Gen.Int.Select(seed => new Random(seed)),
        Gen.Enum<LaneWidth>(),
        Gen.Int[0, Activations.Length - 1].Select(index => Activations[index]));

    [Fact]
    public void A_convolution_equals_its_definition() => Cases.Holds(given =>
    {
        Random random = given.Random;
        var window = new Window(random.Next(1, 5), random.Next(1, 5))
        {
            Stride = (random.Next(1, 3), random.Next(1, 4)),
            Dilation = (random.Next(1, 3), random.Next(1, 5)),
        };
        (int inputs, int outputs) = (random.Next(1, 5), random.Next(1, 40));
        float[][][] input = Map(random, random.Next(1, 4), random.Next(8) == 0 ? 100 : random.Next(1, 16), inputs);
        (float[] weights, float[] bias) = (Values(random, window.Taps * inputs * outputs), Values(random, outputs));
        var layer = new Convolution(window, inputs, outputs, given.Activation, given.Width);
        layer.Set(weights, bias);

        AssertLayer(
            Literal(input, window, bias, (tap, from, to) => weights[(((tap * inputs) + from) * outputs) + to]),
            given.Activation,
            layer.Apply(Of(input)));
    }, 80);

    [Fact]
    public void A_depthwise_convolution_equals_its_definition() => Cases.Holds(given =>
    {
        Random random = given.Random;
        int size = random.GetItems([1, 3, 5], 1)[0], channels = 16 * random.Next(1, 3);
        var window = new Window(size, size) { Stride = (random.Next(1, 3), random.Next(1, 3)) };
        float[][][] input = Map(random, random.Next(1, 5), random.Next(1, 10), channels);
        (float[] weights, float[] bias) = (Values(random, window.Taps * channels), Values(random, channels));

        AssertLayer(
            Literal(input, window, bias, (tap, from, to) => from == to ? weights[(tap * channels) + to] : 0),
            given.Activation,
            new DepthwiseConvolution(window, weights, bias, given.Activation, given.Width).Apply(Of(input)));
    }, 40);

    // A convolution is linear in its input and in its weights, so <g, f(x, w)> must equal both <dx, x> and <dw, w> + <db, b>.
    [Fact]
    public void Gradients_of_a_convolution_are_its_adjoints() => Cases.Holds(given =>
    {
        Random random = given.Random;
        var window = new Window(1, random.GetItems([1, 3], 1)[0]) { Dilation = (1, random.Next(1, 4)) };
        (int frames, int inputs, int outputs) = (random.Next(1, 20), random.Next(1, 20), random.Next(1, 40));
        (FeatureMap input, FeatureMap sums) = (Of(Map(random, 1, frames, inputs)), Of(Map(random, 1, frames, outputs)));
        (float[] weights, float[] bias) = (Values(random, window.Taps * inputs * outputs), Values(random, outputs));
        var layer = new Convolution(window, weights, bias, Activation.None);
        var back = new Convolution(window, outputs, inputs, Activation.None, given.Width);
        back.SetTransposed(weights);
        (float[] byWeight, float[] byBias) = (new float[weights.Length], new float[outputs]);

        layer.Differentiate(input, sums, byWeight, byBias);

        float expected = Dot(sums.Row(), layer.Apply(input).Row()) - Dot(byBias, bias);
        Assert.Equal(expected, Dot(byWeight, weights));
        Assert.Equal(expected, Dot(back.Apply(sums).Row(), input.Row()));
    });

    [Fact]
    public void Attention_equals_its_definition() => Cases.Holds(given =>
    {
        int heads = given.Random.Next(1, 4);
        float[][][] input = Map(given.Random, 1, given.Random.Next(1, 40), 3 * heads * given.Random.Next(1, 6));

        float[] attended = [.. SelfAttention.Apply(Of(input), heads).Row()];

        IEnumerable<double> expected = LiteralNetwork.Attend(input[0], heads).SelectMany(frame => frame);
        Assert.Equal(expected, attended.Select(value => (double)value), (a, b) => Math.Abs(a - b) < 1e-4);
    }, 40);

    [Fact]
    public void Adam_first_moves_each_parameter_by_the_rate_and_then_finds_a_minimum()
    {
        float[] targets = [.. Enumerable.Range(0, 37).Select(index => index - 18.5f)], parameters = new float[37];
        var adam = new Adam(parameters.Length);
        void Step(float rate) => adam.Step(parameters, [.. parameters.Zip(targets, (value, target) => value - target)], 2, rate);

        Step(0.5f);
        Assert.Equal(targets.Select(target => 0.5f * Math.Sign(target)), parameters, (a, b) => Math.Abs(a - b) < 1e-4);
        for (int step = 500; step > 0; step--)
        {
            Step(step / 1000f);
        }

        Assert.Equal(targets, parameters, (a, b) => Math.Abs(a - b) < 0.01);
    }

    // Small whole numbers, so that sums in any order are exact.
    private static float[] Values(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (float)random.Next(-2, 3))];

    private static float[][][] Map(Random random, int height, int width, int channels) =>
        [.. Values(random, height * width * channels).Chunk(channels).Chunk(width)];

    private static float Dot(Span<float> a, Span<float> b) => a.ToArray().Zip(b.ToArray(), (x, y) => x * y).Sum();

    private static FeatureMap Of(float[][][] values)
    {
        var map = new FeatureMap(values.Length, values[0].Length, values[0][0].Length);
        foreach ((int y, float[][] row) in values.Index())
        {
            row.SelectMany(pixel => pixel).ToArray().CopyTo(map.Row(y));
        }

        return map;
    }

    private static float[][][] Literal(float[][][] input, Window window, float[] bias, Func<int, int, int, float> weight) =>
        LiteralNetwork.Convolve(input, (window.Rows, window.Columns), window.Stride, window.Dilation, bias, weight);

    /// <summary>The margins are compared too, since the next layer takes them for zeros.</summary>
    private static void AssertLayer(float[][][] sums, Activation activation, FeatureMap actual)
    {
        float Activate(float x) => activation.Shift + (activation.Scale * activation.Function switch
        {
            Nonlinearity.Relu => Math.Max(0, x),
            Nonlinearity.HardSwish => x * Math.Clamp((x / 6) + 0.5f, 0, 1),
            _ => x,
        });
        FeatureMap expected = Of([.. sums.Select(row => row.Select(pixel => Array.ConvertAll(pixel, Activate)).ToArray())]);

        Assert.Equal((expected.Height, expected.Width), (actual.Height, actual.Width));
        Assert.Equal(expected.Values.ToArray(), actual.Values.ToArray(), (a, b) => Math.Abs(a - b) < 1e-4);
    }
}
