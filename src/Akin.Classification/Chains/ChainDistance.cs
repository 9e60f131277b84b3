namespace Akin.Classification;

/// <summary>
/// A distance between chain codes. Unless it was learned, it does not depend on the examples and a model holds none of it.
/// </summary>
internal sealed class ChainDistance(ChainEncoder encoder, Distance<Symbols> distance)
    : IDistanceSource<Symbols>, IComparison<Symbols>
{
    public IComparison<Symbols> Fit(IReadOnlyList<Example> examples, WorkOptions work) => this;

    public IComparison<Symbols> Read(BinaryReader reader) => this;

    public ReferenceSet<Symbols> Prepare(IEnumerable<Symbols> references) => distance.Prepare(references);

    public Explanation Explain(Symbols image, Symbols example) =>
        new ContourExplanation(encoder.Walk(image), encoder.Walk(example), distance.Align(image, example));

    public void Write(BinaryWriter writer)
    {
        if (distance is StochasticDistance learned)
        {
            writer.Write(learned.ToJson());
        }
    }
}
