using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>The networks that come with Akin, each read from the assembly when it is first wanted.</summary>
internal static class PretrainedWeights
{
    private static readonly Lazy<LineNetwork> Lines = new(() => new LineNetwork(new SafeTensors(Resource("lines.safetensors"))));
    private static readonly Lazy<Backbone> Recogniser = new(() => new(new PaddleWeights(new OnnxWeights(Resource("backbone.onnx")))));
    private static readonly Lazy<LineEncoder> Untaught = new(() => LineEncoder.Read(new SafeTensors(Resource("head.safetensors"))));

    public static LineNetwork LineNetwork => Lines.Value;

    public static Backbone Backbone => Recogniser.Value;

    /// <summary>The encoder of an index that has not been taught.</summary>
    public static LineEncoder Encoder => Untaught.Value;

    private static byte[] Resource(string name)
    {
        using Stream stream = typeof(PretrainedWeights).Assembly.GetManifestResourceStream(name)!;
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
