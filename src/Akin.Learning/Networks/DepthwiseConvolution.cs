using System.Runtime.CompilerServices;

namespace Akin.Learning;

/// <summary>A convolution of each channel by itself. The channels must fill whole vectors, as a multiple of 16 does.</summary>
/// <param name="window">Of up to five columns, with no dilation and a stride of 1 or 2.</param>
/// <param name="weights">By row and column of the window, then by channel.</param>
/// <param name="bias">For each channel.</param>
/// <param name="activation">Of each sum.</param>
/// <param name="width">The vectors to use, if not the widest.</param>
internal sealed unsafe class DepthwiseConvolution(
    Window window, float[] weights, float[] bias, Activation activation, LaneWidth? width = null)
{
    // Neighbouring outputs that share each weight while it is in a register. A last tile reads into the margin.
    private const int TileColumns = 4;

    public FeatureMap Apply(FeatureMap input)
    {
        LaneWidth lanes = width ?? Lanes.Widest;
        CheckShapes(input, lanes);
        FeatureMap output = window.Output(input, bias.Length);
        fixed (float* values = input.Values, taps = weights, biases = bias, sums = output.Values)
        {
            Lanes.Run(lanes, new Pass(window, activation, input, output, values, taps, biases, sums));
        }

        return output;
    }

    // The kernel checks no bounds.
    private void CheckShapes(FeatureMap input, LaneWidth lanes)
    {
        int channels = bias.Length, lastColumn = window.InputColumn(TileColumns - 1, window.Columns - 1);
        ArgumentOutOfRangeException.ThrowIfNotEqual(input.Channels, channels);
        ArgumentOutOfRangeException.ThrowIfNotEqual(weights.Length, window.Taps * channels);
        ArgumentOutOfRangeException.ThrowIfNotEqual(channels % Lanes.Count<float>(lanes), 0);
        ArgumentOutOfRangeException.ThrowIfNotEqual(window.Dilation, (1, 1));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(lastColumn, FeatureMap.Margin);
    }

    private sealed class Pass(
        Window window, Activation activation, FeatureMap input, FeatureMap output,
        float* values, float* weights, float* biases, float* sums) : ILaneWork<float, bool>
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public bool Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            for (int x = 0; x < output.Width; x += TileColumns)
            {
                for (int y = 0; y < output.Height; y++)
                {
                    SumTile<TLanes>(y, x);
                }
            }

            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        private void SumTile<TLanes>(int y, int x)
            where TLanes : unmanaged, ILanes<TLanes, float>
        {
            int top = window.InputRow(y, 0), columns = window.Columns, count = output.Width - x;
            (int firstRow, int endRow) = (Math.Max(0, -top), Math.Min(window.Rows, input.Height - top));

            // Distances in the input, in vectors.
            nint pixel = input.Channels / TLanes.Count;
            nint step = pixel * window.Stride.Across, twoSteps = 2 * step, threeSteps = 3 * step;
            nint nextRow = ((input.Offset(1, 0) - input.Offset(0, 0)) / TLanes.Count) - (columns * pixel);
            var corner = (TLanes*)(values + input.Offset(top + firstRow, window.InputColumn(x, 0)));
            var firstTap = (TLanes*)weights + (firstRow * columns * pixel);
            var target = (TLanes*)(sums + output.Offset(y, x));
            Activation finish = activation;
            for (nint channel = 0; channel < pixel; channel++, target++)
            {
                TLanes s0 = ((TLanes*)biases)[channel], s1 = s0, s2 = s0, s3 = s0;
                TLanes* source = corner + channel, tap = firstTap + channel;
                for (int row = firstRow; row < endRow; row++, source += nextRow)
                {
                    for (int column = columns; column > 0; column--, source += pixel, tap += pixel)
                    {
                        TLanes weight = *tap;
                        s0 = TLanes.MultiplyAdd(source[0], weight, s0);
                        s1 = TLanes.MultiplyAdd(source[step], weight, s1);
                        s2 = TLanes.MultiplyAdd(source[twoSteps], weight, s2);
                        s3 = TLanes.MultiplyAdd(source[threeSteps], weight, s3);
                    }
                }

                // What falls beyond the row is the margin, which stays zero.
                target[0] = finish.Apply(s0);
                target[pixel] = count > 1 ? finish.Apply(s1) : default;
                target[2 * pixel] = count > 2 ? finish.Apply(s2) : default;
                target[3 * pixel] = count > 3 ? finish.Apply(s3) : default;
            }
        }
    }
}
