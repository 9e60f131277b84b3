namespace Akin.Classification;

/// <summary>Turns images into sequences, and keeps those in model files.</summary>
internal interface IEncoder<TSequence>
{
    /// <inheritdoc cref="IMethod.Encode"/>
    TSequence Encode(ImageInput image);

    /// <inheritdoc cref="IMethod.Spell"/>
    IEnumerable<string> Spell(IEnumerable<TSequence> sequences, WorkOptions work) => sequences.Select(sequence => $"{sequence}");

    /// <inheritdoc cref="IMethod.LackDetail"/>
    bool LackDetail(IEnumerable<TSequence> sequences) => false;

    void Write(BinaryWriter writer, TSequence sequence);

    TSequence Read(BinaryReader reader);
}
