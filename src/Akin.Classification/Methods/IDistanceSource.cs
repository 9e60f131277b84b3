namespace Akin.Classification;

/// <summary>A distance as a nearest-neighbour method has fitted it.</summary>
internal interface IComparison<TSequence>
{
    ReferenceSet<TSequence> Prepare(IEnumerable<TSequence> references);

    Explanation Explain(TSequence image, TSequence example);

    /// <summary>Writes what was learned.</summary>
    void Write(BinaryWriter writer);
}

/// <summary>Where a nearest-neighbour method gets its distance: from the examples, or from a model file.</summary>
internal interface IDistanceSource<TSequence>
{
    IComparison<TSequence> Fit(IReadOnlyList<Example> examples, WorkOptions work);

    IComparison<TSequence> Read(BinaryReader reader);
}
