using System.Numerics.Tensors;

namespace Akin.Learning;

/// <summary>A convolution over all channels. With a window of one point it is a linear layer on each frame.</summary>
internal sealed class Convolution
{
    private readonly Window _window;
    private readonly int _inputs;
    private readonly Activation _activation;
    private readonly PackedMatrix _weights;

    /// <summary>A layer whose weights are 0 until they are set.</summary>
    public Convolution(Window window, int inputs, int outputs, Activation activation, LaneWidth? width = null)
    {
        (_window, _inputs, _activation) = (window, inputs, activation);
        _weights = new PackedMatrix(window.Taps * inputs, outputs, width);
    }

    /// <inheritdoc cref="Set"/>
    public Convolution(Window window, ReadOnlySpan<float> weights, ReadOnlySpan<float> bias, Activation activation)
        : this(window, weights.Length / bias.Length / window.Taps, bias.Length, activation) => Set(weights, bias);

    private int Outputs => _weights.Columns;

    /// <summary>Takes weights by row and column of the window, then by input, then by output.</summary>
    public void Set(ReadOnlySpan<float> weights, ReadOnlySpan<float> bias)
    {
        _weights.Fill(0, _weights.Rows, weights, Outputs);
        _weights.SetBias(bias);
    }

    /// <summary>
    /// Takes the weights of a layer with the same window of odd sides and with inputs and outputs exchanged. This layer then
    /// carries gradients from that one's outputs back to its inputs.
    /// </summary>
    public void SetTransposed(ReadOnlySpan<float> weights)
    {
        for (int tap = 0; tap < _window.Taps; tap++)
        {
            _weights.Fill(tap * _inputs, _inputs, weights[((_window.Taps - 1 - tap) * _inputs * Outputs)..], 1, _inputs);
        }
    }

    public FeatureMap Apply(FeatureMap input)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(input.Channels, _inputs);
        FeatureMap output = _window.Output(input, Outputs);

        // Neighbouring pixels are one run of terms.
        int joined = _window.Dilation.Across == 1 ? _window.Columns : 1;
        var strides = new Strides(output.Width, _window.Stride.Across * _inputs, joined * _inputs);
        Span<TermRun> runs = stackalloc TermRun[_window.Taps];
        for (int y = 0; y < output.Height; y++)
        {
            int count = 0;
            for (int tap = 0; tap < _window.Taps; tap += joined)
            {
                int row = _window.InputRow(y, tap / _window.Columns);
                if (row >= 0 && row < input.Height)
                {
                    runs[count++] = new TermRun(input.Offset(row, _window.InputColumn(0, tap % _window.Columns)), tap * _inputs);
                }
            }

            _weights.Multiply(input.Values, strides, runs[..count], _activation, output.Row(y), Outputs);
        }

        return output;
    }

    /// <summary>Adds the output to a map, as a residual connection does.</summary>
    public void AddTo(FeatureMap target, FeatureMap input)
    {
        using FeatureMap output = Apply(input);
        target.Add(output);
    }

    /// <summary>For a sequence: writes the gradients of the weights and the bias, given those of the sums.</summary>
    public void Differentiate(FeatureMap input, FeatureMap sumGradients, Span<float> weightGradients, Span<float> biasGradients)
    {
        var right = new PackedMatrix(input.Width, Outputs);
        right.Fill(0, input.Width, sumGradients.Row(), Outputs);
        var transposed = new Strides(_inputs, 1, input.Width, _inputs);
        for (int tap = 0; tap < _window.Taps; tap++)
        {
            TermRun frames = new(input.Offset(0, _window.InputColumn(0, tap)), 0);
            Span<float> ofTap = weightGradients[(tap * _inputs * Outputs)..];
            right.Multiply(input.Values, transposed, [frames], Activation.None, ofTap, Outputs);
        }

        biasGradients.Clear();
        for (int frame = 0; frame < input.Width; frame++)
        {
            TensorPrimitives.Add(biasGradients, sumGradients[frame], biasGradients);
        }
    }
}
