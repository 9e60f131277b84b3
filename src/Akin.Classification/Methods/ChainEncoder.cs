using Akin.Imaging;

namespace Akin.Classification;

/// <summary>The outer contour of the shape in an image, as a chain code.</summary>
internal sealed class ChainEncoder(Func<Silhouette, string> trace) : IEncoder<Symbols>
{
    /// <summary>Eight directions at the image's own size, as in Oncina and Sebban's paper.</summary>
    public static ChainEncoder Eight { get; } = new(ChainCode.EightDirections);

    /// <summary>Four directions within 32 x 32 pixels, as in the paper of Jiménez, Marzal, Palazón and Peris.</summary>
    public static ChainEncoder FourScaled { get; } = new(shape => ChainCode.FourDirections(shape.ScaledTo(32)));

    public static Silhouette FindShape(ImageInput image) => Silhouette.Find(image.Grey())
        ?? throw new InputException(image.Location, "The image holds no shape: it is blank, or too narrow.");

    public Symbols Encode(ImageInput image) => trace(FindShape(image));

    public void Write(BinaryWriter writer, Symbols sequence) => writer.Write(sequence.ToString());

    public Symbols Read(BinaryReader reader) => reader.ReadString();
}
