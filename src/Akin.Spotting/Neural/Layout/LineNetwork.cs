using System.Numerics.Tensors;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>A small U-Net that marks the centre of each line and measures it. training/line_network.py trains it.</summary>
internal sealed class LineNetwork
{
    /// <summary>The line height, in pixels, at which it sees best. It copes with 0.4 to 2.5 times as much.</summary>
    public const float UsualHeight = 20;

    /// <summary>The sides of its input are multiples of this.</summary>
    public const int Granularity = 16;

    // In grey levels. Stretching less than this would make text of the grain of a blank page.
    private const float LeastContrast = 64;

    // The darkest ink and the lightest paper, but for specks and glare. They are measured on every so many rows and columns.
    private const float InkQuantile = 0.005f;
    private const float PaperQuantile = 0.995f;
    private const int SampleStep = 3;

    private readonly Convolution _down4, _mix4, _down8, _mix8, _down16, _near16, _far16, _up8, _join8, _up4, _join4, _output;

    public LineNetwork(SafeTensors weights)
    {
        Convolution Layer(string name, Window window, Nonlinearity function = Nonlinearity.Relu) =>
            new(window, weights[$"{name}.weight"], weights[$"{name}.bias"], new Activation(function));
        var square = new Window(3, 3);
        _down4 = Layer("down4", new Window(8, 8) { Stride = (4, 4) });
        _mix4 = Layer("mix4", square);
        _down8 = Layer("down8", new Window(4, 4) { Stride = (2, 2) });
        _mix8 = Layer("mix8", square);
        _down16 = Layer("down16", new Window(2, 2) { Stride = (2, 2) });
        _near16 = Layer("near16", square with { Dilation = (1, 2) });
        _far16 = Layer("far16", square with { Dilation = (2, 4) });
        _up8 = Layer("up8", Window.Point, Nonlinearity.None);
        _join8 = Layer("join8", square);
        _up4 = Layer("up4", Window.Point, Nonlinearity.None);
        _join4 = Layer("join4", square);
        _output = Layer("output", Window.Point, Nonlinearity.None);
    }

    /// <summary>What it sees on a page at a size.</summary>
    public LineMap Apply(GreyImage page, int width, int height)
    {
        using FeatureMap grey = Input(page, width, height);
        using FeatureMap stem = _down4.Apply(grey);
        using FeatureMap fine = _mix4.Apply(stem);
        using FeatureMap middle = _down8.Apply(fine);
        _mix8.AddTo(middle, middle);
        using FeatureMap coarse = _down16.Apply(middle);
        _near16.AddTo(coarse, coarse);
        _far16.AddTo(coarse, coarse);
        _up8.AddTo(middle, coarse);
        using FeatureMap joinedMiddle = _join8.Apply(middle);
        _up4.AddTo(fine, joinedMiddle);
        using FeatureMap joinedFine = _join4.Apply(fine);
        return new LineMap(_output.Apply(joinedFine));
    }

    /// <summary>From -1 for the darkest ink to 1 for the lightest paper.</summary>
    private static FeatureMap Input(GreyImage page, int width, int height)
    {
        Matrix levels = Resizing.To(page, (width, height));
        var histogram = new GreyHistogram();
        for (int y = 0; y < height; y += SampleStep)
        {
            for (int x = 0; x < width; x += SampleStep)
            {
                histogram.Add(byte.CreateSaturating(levels[y][x]));
            }
        }

        float lightest = histogram.Quantile(PaperQuantile);
        float contrast = Math.Max(LeastContrast, lightest - histogram.Quantile(InkQuantile));
        var input = new FeatureMap(height, width, 1);
        for (int y = 0; y < height; y++)
        {
            TensorPrimitives.Add(levels[y], (contrast / 2) - lightest, input.Row(y));
            TensorPrimitives.Multiply(input.Row(y), 2 / contrast, input.Row(y));
            TensorPrimitives.Clamp(input.Row(y), -1f, 1f, input.Row(y));
        }

        return input;
    }
}
