using Akin.Imaging;

namespace Akin.Classification;

/// <summary>Turns images into sequences, and keeps those in model files.</summary>
internal interface IEncoder<TSequence>
{
    /// <inheritdoc cref="IMethod.Encode"/>
    TSequence Encode(GreyImage image, string location);

    void Write(BinaryWriter writer, TSequence sequence);

    TSequence Read(BinaryReader reader);
}
