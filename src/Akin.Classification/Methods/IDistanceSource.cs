namespace Akin.Classification;

/// <summary>Where a nearest-neighbour method gets its distance, and how a model file keeps it.</summary>
internal interface IDistanceSource<TSequence>
{
    Distance<TSequence> Fit(IReadOnlyList<Example> examples, WorkOptions work);

    /// <summary>Writes a distance that <see cref="Fit"/> gave.</summary>
    void Write(BinaryWriter writer, Distance<TSequence> distance);

    Distance<TSequence> Read(BinaryReader reader);
}

/// <summary>A distance that owes nothing to the examples, and so takes no room in a model file.</summary>
internal sealed class FixedDistance<TSequence>(Distance<TSequence> only) : IDistanceSource<TSequence>
{
    public Distance<TSequence> Fit(IReadOnlyList<Example> examples, WorkOptions work) => only;

    public void Write(BinaryWriter writer, Distance<TSequence> distance)
    {
    }

    public Distance<TSequence> Read(BinaryReader reader) => only;
}
