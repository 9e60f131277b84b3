using Akin.Jobs;

namespace Akin.Classification;

/// <summary>Gives an image the label of the nearest training example, for any encoder and distance.</summary>
internal sealed class NearestNeighbourMethod<TSequence>(
    MethodOptions options, IEncoder<TSequence> encoder, IDistanceSource<TSequence> source) : IMethod
    where TSequence : notnull
{
    // Examples. Two numbers are fitted to them, so more would only make training slower.
    private const int CalibrationSize = 500;

    public Codec<object> Features =>
        new((writer, sequence) => encoder.Write(writer, (TSequence)sequence), reader => encoder.Read(reader));

    public object Encode(ImageInput image) => encoder.Encode(image);

    public IEnumerable<string> Spell(IEnumerable<object> features, WorkOptions work) =>
        encoder.Spell(features.Cast<TSequence>(), work);

    public bool LackDetail(IReadOnlyList<object> features) => encoder.LackDetail(features.Cast<TSequence>());

    public ITrainedModel Train(IReadOnlyList<Example> examples, WorkOptions work) => Fit(examples, work);

    public LeaveOneOutResult LeaveOneOut(IReadOnlyList<Example> examples, WorkOptions work)
    {
        TrainedModel model = Fit(examples, work);
        int[] all = [.. Enumerable.Range(0, examples.Count)];
        return new(
            [.. work.Run("Testing", MethodJobs.LeavingOut(options, model), all).Select(each => each.Value)], model.Explain);
    }

    public ITrainedModel Read(BinaryReader reader)
    {
        var vote = new NeighbourVote(reader.ReadDouble(), reader.ReadDouble());
        IComparison<TSequence> distance = source.Read(reader);
        return vote.IsValid ? Prepare(Example.ReadAll(reader, Features.Read), distance, vote) : throw new InvalidDataException();
    }

    private TrainedModel Fit(IReadOnlyList<Example> examples, WorkOptions work) =>
        Prepare(examples, source.Fit(examples, work), NeighbourVote.Unfitted);

    private TrainedModel Prepare(IReadOnlyList<Example> examples, IComparison<TSequence> distance, NeighbourVote vote)
    {
        TSequence[] sequences = Example.FeaturesOf<TSequence>(examples);
        return new(encoder, distance, Example.NamesOf(examples), sequences, distance.Prepare(sequences), vote);
    }

    private sealed record TrainedModel(
        IEncoder<TSequence> Encoder,
        IComparison<TSequence> Distance,
        IReadOnlyList<(string Name, string Label)> Examples,
        TSequence[] Sequences,
        ReferenceSet<TSequence> References,
        NeighbourVote Vote) : INeighbourModel
    {
        public string[] Decide(IReadOnlyList<object> features) =>
            [.. features.Select(each => Examples[References.Nearest((TSequence)each)[0].Index].Label)];

        public Neighbour[] Others(int example, int count) =>
            [.. References.Nearest(Sequences[example], count + 1).Where(near => near.Index != example).Take(count)];

        public ITrainedModel Calibrate(WorkOptions work)
        {
            // The only example of a class can never be recognised from the others, so it tells nothing.
            Dictionary<string, int> sizes = Examples.CountBy(example => example.Label).ToDictionary();
            int[] usable = [.. Enumerable.Range(0, Examples.Count).Where(i => sizes[Examples[i].Label] > 1)];
            new Random(0).Shuffle(usable);
            return this with
            {
                Vote = NeighbourVote.Fit([.. work.Map("Calibrating", [.. usable.Take(CalibrationSize)], i =>
                    (Examples[i].Label, NearExample.Among(Examples, Others(i, NeighbourVote.Voters))))]),
            };
        }

        public Prediction Predict(object features, string file)
        {
            NearExample[] nearest = NearExample.Among(Examples, References.Nearest((TSequence)features, NeighbourVote.Voters));
            return new Prediction(file, nearest[0].Label, Vote.Confidence(nearest), nearest);
        }

        public Explanation Explain(object features, int example) => Distance.Explain((TSequence)features, Sequences[example]);

        public void Write(BinaryWriter writer)
        {
            writer.Write(Vote.Sharpness);
            writer.Write(Vote.Ceiling);
            Distance.Write(writer);
            Example.WriteAll(writer, Examples, i => Encoder.Write(writer, Sequences[i]));
        }
    }
}
