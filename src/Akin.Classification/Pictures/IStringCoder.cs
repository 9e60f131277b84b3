namespace Akin.Classification;

/// <summary>The distances from each of some pictures to the first so many references, a row a picture.</summary>
internal delegate float[][] PictureComparison<in TStrings>(IReadOnlyList<TStrings> queries, int references);

/// <summary>A vocabulary that was learned from training pictures, by which any picture becomes strings.</summary>
internal interface IStringCoder<TStrings>
{
    /// <param name="features">What <see cref="IMethod.Encode"/> gave.</param>
    TStrings Code(object features);

    PictureComparison<TStrings> Prepare(IReadOnlyList<TStrings> references);

    Explanation Explain(TStrings image, TStrings example);

    /// <summary>The first of a picture's strings.</summary>
    VectorSequence MainString(TStrings strings);

    /// <summary>Writes the vocabulary.</summary>
    void Write(BinaryWriter writer);

    void Write(BinaryWriter writer, TStrings strings);

    /// <exception cref="InvalidDataException">The values make no strings.</exception>
    TStrings Read(BinaryReader reader);
}
