using System.Numerics;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>The outer contour of the shape in an image, as a chain code.</summary>
/// <param name="trace">Makes the code.</param>
/// <param name="steps">Where each digit leads.</param>
internal sealed class ChainEncoder(Func<Silhouette, string> trace, Vector2[] steps) : IEncoder<Symbols>
{
    /// <summary>Eight directions at the image's own size, as in Oncina and Sebban's paper.</summary>
    public static ChainEncoder Eight { get; } = new(
        ChainCode.EightDirections,
        [new(1, 0), new(1, -1), new(0, -1), new(-1, -1), new(-1, 0), new(-1, 1), new(0, 1), new(1, 1)]);

    /// <summary>Four directions within 32 x 32 pixels, as in the paper of Jiménez, Marzal, Palazón and Peris.</summary>
    public static ChainEncoder FourScaled { get; } =
        new(shape => ChainCode.FourDirections(shape.ScaledTo(32)), [new(1, 0), new(0, 1), new(-1, 0), new(0, -1)]);

    public Symbols Encode(ImageInput image) => trace(image.Shape());

    public void Write(BinaryWriter writer, Symbols sequence) => writer.Write(sequence.ToString());

    public Symbols Read(BinaryReader reader) =>
        reader.ReadString() is string code && code.All(digit => (uint)(digit - '0') < steps.Length)
            ? code
            : throw new InvalidDataException();

    /// <summary>The contour that a code describes. That of a single pixel has no steps.</summary>
    public Contour Walk(Symbols code)
    {
        var corners = new Vector2[Math.Max(1, code.Count)];
        for (int i = 1; i < corners.Length; i++)
        {
            corners[i] = corners[i - 1] + steps[code[i - 1] - '0'];
        }

        return new Contour(corners, 1, []);
    }
}
