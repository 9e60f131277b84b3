using System.Numerics;
using System.Numerics.Tensors;
using System.Text;
using Akin.Imaging;
using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>What the encoder makes of a line image.</summary>
/// <param name="Letters">The likely symbols of each frame.</param>
/// <param name="Embedding">The vector of each frame, packed.</param>
internal sealed record EncodedLine(LetterFrames Letters, byte[] Embedding);

/// <summary>From a line image to frames: the backbone, and a head that is pretrained or was taught a book.</summary>
/// <param name="Alphabet">The symbol of each of the head's classes, the blank first.</param>
/// <param name="Means">Of the backbone's features.</param>
/// <param name="Scales">What brings those features to a deviation of about 1.</param>
/// <param name="Head">From those features to letters.</param>
/// <param name="Embedding">From the head's hidden values to what a search by example compares.</param>
/// <param name="Stretch">How much wider line images are made, for a script with more symbols than there are frames for.</param>
internal sealed record LineEncoder(
    Rune[] Alphabet, float[] Means, float[] Scales, Head Head, Embedding Embedding, float Stretch = 1)
{
    /// <summary>The letters and signs of the lessons that it was taught.</summary>
    public IReadOnlyList<string> Letters { get; init; } = [];

    /// <summary>Reads what training/train_head.py wrote.</summary>
    public static LineEncoder Read(SafeTensors file)
    {
        LayerWeights Layer(string name) => new(file[$"{name}.weight"], file[$"{name}.bias"]);
        Rune[] alphabet = [LineSymbols.Blank, .. file.Metadata("alphabet").EnumerateRunes()];
        var head = new Head([.. Head.Shapes(alphabet.Length).Select(shape => Layer(shape.Name))]);
        return new LineEncoder(alphabet, file["mean"], file["scale"], head, new Embedding(Layer("embedding")));
    }

    /// <summary>The width of whole frames that is nearest to so many columns.</summary>
    public static int WholeFrames(float columns) =>
        Backbone.FrameWidth * Math.Max(1, (int)MathF.Round(columns / Backbone.FrameWidth));

    public EncodedLine Encode(GreyImage line)
    {
        using FeatureMap features = Features(Stretched(line));
        using HeadPass pass = Head.Apply(features);
        return new EncodedLine(LetterFrames.Of(pass.Probabilities, Alphabet), Embedding.Apply(pass));
    }

    /// <summary>What the head reads, for a line image of whole frames.</summary>
    public FeatureMap Features(GreyImage line)
    {
        FeatureMap features = PretrainedWeights.Backbone.Apply(line);
        for (int frame = 0; frame < features.Width; frame++)
        {
            TensorPrimitives.Subtract(features[frame], Means, features[frame]);
            TensorPrimitives.Multiply(features[frame], Scales, features[frame]);
        }

        return features;
    }

    public GreyImage Stretched(GreyImage line) => WholeFrames(Stretch * line.Width) is int width && width != line.Width
        ? Resampling.Warp(line, Matrix3x2.CreateScale((float)line.Width / width, 1), width, line.Height)
        : line;
}
