namespace Akin.Reference;

/// <summary>The layers of a network from their definitions. A map is indexed by row, column and channel.</summary>
public static class LiteralNetwork
{
    /// <param name="input">Zero beyond its edges.</param>
    /// <param name="size">The window's rows and columns.</param>
    /// <param name="stride">Down and across.</param>
    /// <param name="dilation">Down and across.</param>
    /// <param name="bias">For each output.</param>
    /// <param name="weight">Of a tap of the window, an input channel and an output.</param>
    public static float[][][] Convolve(
        float[][][] input, (int Y, int X) size, (int Y, int X) stride, (int Y, int X) dilation, float[] bias,
        Func<int, int, int, float> weight)
    {
        float Sum(int y, int x, int output) => bias[output] + (
            from row in Enumerable.Range(0, size.Y)
            from column in Enumerable.Range(0, size.X)
            let sourceY = (y * stride.Y) + ((row - ((size.Y - 1) / 2)) * dilation.Y)
            let sourceX = (x * stride.X) + ((column - ((size.X - 1) / 2)) * dilation.X)
            where sourceY >= 0 && sourceY < input.Length && sourceX >= 0 && sourceX < input[0].Length
            from channel in input[sourceY][sourceX].Index()
            select channel.Item * weight((row * size.X) + column, channel.Index, output)).Sum();
        T[] Many<T>(int length, int step, Func<int, T> make) => [.. Enumerable.Range(0, (length + step - 1) / step).Select(make)];
        float[] Pixel(int y, int x) => Many(bias.Length, 1, output => Sum(y, x, output));
        return Many(input.Length, stride.Y, y => Many(input[0].Length, stride.X, x => Pixel(y, x)));
    }

    /// <summary>Each frame holds its queries, its keys and its values.</summary>
    public static double[][] Attend(float[][] frames, int heads)
    {
        int channels = frames[0].Length / 3, size = channels / heads;
        double Output(float[] frame, int channel)
        {
            IEnumerable<int> head = Enumerable.Range(channel / size * size, size);
            double[] weights =
                [.. frames.Select(other => Math.Exp(head.Sum(i => frame[i] * other[channels + i]) / Math.Sqrt(size)))];
            return frames.Zip(weights, (other, weight) => weight * other[(2 * channels) + channel]).Sum() / weights.Sum();
        }

        return [.. frames.Select(frame => Enumerable.Range(0, channels).Select(channel => Output(frame, channel)).ToArray())];
    }

    /// <summary>For each frame of a line, the cheapest of all warping paths of a whole example that end there.</summary>
    /// <param name="costs">For each frame of the line, and each of the example.</param>
    /// <param name="startCosts">For each frame of the line.</param>
    /// <param name="warpCost">For a step along only one of the two. A step along both pays its pair twice.</param>
    public static double[] Warp(double[][] costs, double[] startCosts, double warpCost)
    {
        double To(int frame, int row) => frame < 0 || row < 0 ? double.PositiveInfinity : costs[frame][row] + Math.Min(
            costs[frame][row] + (row == 0 ? startCosts[frame] : To(frame - 1, row - 1)),
            warpCost + Math.Min(To(frame - 1, row), To(frame, row - 1)));
        return [.. costs.Select((row, frame) => To(frame, row.Length - 1))];
    }
}
