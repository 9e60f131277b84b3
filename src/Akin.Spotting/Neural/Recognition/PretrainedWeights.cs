using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>The networks that come with Akin, each read from the assembly when it is first wanted.</summary>
internal static class PretrainedWeights
{
    private static readonly Lazy<LineNetwork> Lines = new(() => new LineNetwork(Tensors("lines")));
    private static readonly Lazy<Backbone> Recogniser = new(() => new Backbone(Paddle("backbone")));
    private static readonly Lazy<LineEncoder> Untaught = new(() => LineEncoder.Read(Tensors("head")));

    public static LineNetwork LineNetwork => Lines.Value;

    public static Backbone Backbone => Recogniser.Value;

    /// <summary>The encoder of an index that has not been taught.</summary>
    public static LineEncoder Encoder => Untaught.Value;

    private static SafeTensors Tensors(string name) => new(Resource($"{name}.safetensors"));

    private static PaddleWeights Paddle(string name) => new(new OnnxWeights(Resource($"{name}.onnx")));

    private static byte[] Resource(string name)
    {
        using Stream stream = typeof(PretrainedWeights).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
