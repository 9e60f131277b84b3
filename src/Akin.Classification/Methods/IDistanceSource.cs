namespace Akin.Classification;

/// <summary>A distance as a nearest-neighbour method has fitted it.</summary>
internal interface IComparison<TSequence>
{
    ReferenceSet<TSequence> Prepare(IEnumerable<TSequence> references);

    /// <summary>Writes what was learned.</summary>
    void Write(BinaryWriter writer);
}

/// <summary>Where a nearest-neighbour method gets its distance: from the examples, or from a model file.</summary>
internal interface IDistanceSource<TSequence>
{
    IComparison<TSequence> Fit(IReadOnlyList<Example> examples, WorkOptions work);

    IComparison<TSequence> Read(BinaryReader reader);
}

/// <summary>A distance that owes nothing to the examples, and so takes no room in a model file.</summary>
internal sealed class FixedDistance<TSequence>(Distance<TSequence> only) : IDistanceSource<TSequence>, IComparison<TSequence>
{
    public IComparison<TSequence> Fit(IReadOnlyList<Example> examples, WorkOptions work) => this;

    public IComparison<TSequence> Read(BinaryReader reader) => this;

    public ReferenceSet<TSequence> Prepare(IEnumerable<TSequence> references) => only.Prepare(references);

    public void Write(BinaryWriter writer)
    {
    }
}
