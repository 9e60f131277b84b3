namespace Akin.Learning;

/// <summary>Scaled dot-product attention of a sequence to itself, as in Vaswani and others.</summary>
internal static class SelfAttention
{
    /// <param name="projected">For each frame all queries, then all keys, then all values, each head by head.</param>
    /// <param name="heads">How many heads share the channels.</param>
    public static FeatureMap Apply(FeatureMap projected, int heads)
    {
        (int frames, int channels, int step) = (projected.Width, projected.Channels / 3, projected.Channels);
        int size = channels / heads;
        var output = new FeatureMap(1, frames, channels);
        (var keys, var values) = (new PackedMatrix(size, frames), new PackedMatrix(frames, size));
        var scaling = new Activation(Nonlinearity.None, 1 / MathF.Sqrt(size));
        using var weights = new FeatureMap(1, frames, frames);
        for (int first = 0; first < channels; first += size)
        {
            keys.Fill(0, size, projected.Row()[(channels + first)..], 1, step);
            values.Fill(0, frames, projected.Row()[((2 * channels) + first)..], step);
            keys.Multiply(projected.Row(), new Strides(frames, step, size), [new(first, 0)], scaling, weights.Row(), frames);
            for (int frame = 0; frame < frames; frame++)
            {
                Elementwise.Softmax(weights[frame]);
            }

            var square = new Strides(frames, frames, frames);
            values.Multiply(weights.Row(), square, [new(0, 0)], Activation.None, output.Row()[first..], channels);
        }

        return output;
    }
}
