namespace Akin.Classification;

/// <summary>Gives an image the label of the nearest training example, for any encoder and distance.</summary>
internal sealed class NearestNeighbourMethod<TSequence>(IEncoder<TSequence> encoder, IDistanceSource<TSequence> source) : IMethod
    where TSequence : notnull
{
    // Examples. Two numbers are fitted to them, so more would only make training slower.
    private const int CalibrationSize = 500;

    public object Encode(ImageInput image) => encoder.Encode(image);

    public IEnumerable<string> Spell(IEnumerable<object> features, WorkOptions work) =>
        encoder.Spell(features.Cast<TSequence>(), work);

    public IRule Train(IReadOnlyList<Example> examples, WorkOptions work) => Fit(examples, work);

    public LeftOut LeaveOneOut(IReadOnlyList<Example> examples, WorkOptions work) =>
        new([.. work.Map("Testing", [.. Enumerable.Range(0, examples.Count)], Fit(examples, work).NearestOther)]);

    public IRule Read(BinaryReader reader)
    {
        var vote = new NeighbourVote(reader.ReadDouble(), reader.ReadDouble());
        IComparison<TSequence> distance = source.Read(reader);
        var examples = new List<Example>();
        for (int count = reader.ReadInt32(); examples.Count < count;)
        {
            examples.Add(new Example(reader.ReadString(), reader.ReadString(), encoder.Read(reader)));
        }

        return vote.IsValid && examples.Count > 0 ? Prepare(examples, distance, vote) : throw new InvalidDataException();
    }

    private Rule Fit(IReadOnlyList<Example> examples, WorkOptions work) =>
        Prepare(examples, source.Fit(examples, work), NeighbourVote.Unfitted);

    private Rule Prepare(IReadOnlyList<Example> examples, IComparison<TSequence> distance, NeighbourVote vote) =>
        new(encoder, distance, examples, distance.Prepare(examples.Select(example => (TSequence)example.Features)), vote);

    private sealed record Rule(
        IEncoder<TSequence> Encoder,
        IComparison<TSequence> Distance,
        IReadOnlyList<Example> Examples,
        ReferenceSet<TSequence> References,
        NeighbourVote Vote) : IRule
    {
        public IEnumerable<string> Labels => Examples.Select(example => example.Label);

        public string[] Decide(IReadOnlyList<object> features) => [.. features.Select(each => Nearest(each, 1)[0].Label)];

        public string NearestOther(int example) => Nearest(Examples[example].Features, 1, without: example)[0].Label;

        public IRule Calibrate(WorkOptions work)
        {
            // The only example of a class can never be recognised from the others, so it tells nothing.
            Dictionary<string, int> sizes = Labels.CountBy(label => label).ToDictionary();
            int[] usable = [.. Enumerable.Range(0, Examples.Count).Where(i => sizes[Examples[i].Label] > 1)];
            new Random(0).Shuffle(usable);
            return this with
            {
                Vote = NeighbourVote.Fit([.. work.Map("Calibrating", [.. usable.Take(CalibrationSize)], i =>
                    (Examples[i].Label, Nearest(Examples[i].Features, NeighbourVote.Voters, without: i)))]),
            };
        }

        public Prediction Predict(object features, string file)
        {
            NearExample[] nearest = Nearest(features, NeighbourVote.Voters);
            return new Prediction(file, nearest[0].Label, Vote.Confidence(nearest), nearest);
        }

        public void Write(BinaryWriter writer)
        {
            writer.Write(Vote.Sharpness);
            writer.Write(Vote.Ceiling);
            Distance.Write(writer);
            writer.Write(Examples.Count);
            foreach (Example example in Examples)
            {
                writer.Write(example.Name);
                writer.Write(example.Label);
                Encoder.Write(writer, (TSequence)example.Features);
            }
        }

        private NearExample[] Nearest(object features, int count, int? without = null) =>
        [
            .. References.Nearest((TSequence)features, without is null ? count : count + 1)
                .Where(near => near.Index != without)
                .Take(count)
                .Select(near => new NearExample(Examples[near.Index].Name, Examples[near.Index].Label, near.Distance)),
        ];
    }
}
