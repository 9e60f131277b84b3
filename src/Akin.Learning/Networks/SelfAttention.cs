namespace Akin.Learning;

/// <summary>Scaled dot-product attention of a sequence to itself, as in Vaswani and others.</summary>
internal static class SelfAttention
{
    // So many frames attend at once, which keeps the memory of a very long sequence linear in its length.
    private const int QueryBlock = 512;

    /// <param name="projected">For each frame all queries, then all keys, then all values, each head by head.</param>
    /// <param name="heads">How many heads share the channels.</param>
    public static FeatureMap Apply(FeatureMap projected, int heads)
    {
        (int frames, int channels, int step) = (projected.Width, projected.Channels / 3, projected.Channels);
        int size = channels / heads;
        var output = new FeatureMap(1, frames, channels);
        (var keys, var values) = (new PackedMatrix(size, frames), new PackedMatrix(frames, size));
        var scaling = new Activation(Nonlinearity.None, 1 / MathF.Sqrt(size));
        using var weights = new FeatureMap(1, Math.Min(QueryBlock, frames), frames);
        for (int first = 0; first < channels; first += size)
        {
            keys.Fill(0, size, projected.Row()[(channels + first)..], 1, step);
            values.Fill(0, frames, projected.Row()[((2 * channels) + first)..], step);
            for (int start = 0; start < frames; start += QueryBlock)
            {
                int count = Math.Min(QueryBlock, frames - start);
                ReadOnlySpan<float> queries = projected.Row()[((start * step) + first)..];
                keys.Multiply(queries, new Strides(count, step, size), [new(0, 0)], scaling, weights.Row(), frames);
                for (int query = 0; query < count; query++)
                {
                    Elementwise.Softmax(weights[query]);
                }

                Span<float> means = output.Row()[((start * channels) + first)..];
                values.Multiply(weights.Row(), new Strides(count, frames, frames), [new(0, 0)], Activation.None, means, channels);
            }
        }

        return output;
    }
}
