using Akin.Jobs;

namespace Akin.Classification.Tests;

public class EvaluationTests
{
    // Seven of class a, five of b and four of c. Each one's features are its name.
    private static readonly Example[] Examples =
        [.. "aaaaaaabbbbbcccc".Select((label, i) => new Example($"{label}{i}", $"{label}", $"{label}{i}"))];

    [Fact]
    public void Folds_test_each_image_once_and_train_on_all_the_others()
    {
        List<Split> splits = Watch(Protocol.Folds(4));

        Assert.Equal(Examples.Select(example => example.Name).Order(), splits.SelectMany(split => split.Tested).Order());
        Assert.All(splits, split =>
            Assert.Equal(Examples.Select(example => example.Name).Except(split.Tested).Order(), split.Trained.Order()));
        Assert.All(splits, split => Assert.Single(split.Tested, name => name[0] == 'c'));
    }

    [Fact]
    public void Random_splits_have_the_sizes_asked_for_and_never_test_what_trained()
    {
        List<Split> splits = Watch(Protocol.PerClass(train: 3, test: 2, runs: 3));

        Assert.Equal(3, splits.Select(split => string.Concat(split.Trained)).Distinct().Count());
        Assert.All(splits, split =>
        {
            Assert.Equal("aaabbbccc", string.Concat(split.Trained.Select(name => name[0])));
            Assert.Equal("aabbc", string.Concat(split.Tested.Select(name => name[0])));
            Assert.Empty(split.Trained.Intersect(split.Tested));
        });
    }

    [Fact]
    public void The_seed_alone_decides_the_splits()
    {
        Assert.Equal(Watch(Protocol.PerClass(3, seed: 1))[0].Trained, Watch(Protocol.PerClass(3, seed: 1))[0].Trained);
        Assert.NotEqual(Watch(Protocol.PerClass(3, seed: 1))[0].Trained, Watch(Protocol.PerClass(3, seed: 2))[0].Trained);
    }

    [Fact]
    public void A_protocol_that_the_images_cannot_fill_says_why()
    {
        Assert.Contains("16 images cannot fill 17 folds", Assert.Throws<InputException>(() => Watch(Protocol.Folds(17))).Cause);
        Assert.Contains("'c' has 4", Assert.Throws<InputException>(() => Watch(Protocol.PerClass(5))).Cause);
    }

    [Fact]
    public void Each_image_is_read_once_however_many_runs_there_are()
    {
        int reads = 0;
        Evaluation evaluation =
            Evaluation.Run(Digits("0011", () => Interlocked.Increment(ref reads)), Protocol.PerClass(1, runs: 5), new("shape"));
        Assert.Equal((4, 10), (reads, evaluation.Tested));
    }

    [Fact]
    public void Leaving_one_out_does_not_find_the_image_itself()
    {
        Evaluation evaluation = Evaluation.Run(Digits("00117"), Protocol.LeaveOneOut);
        Assert.Equal([1, 1, 0], evaluation.Classes.Select(score => score.Recall));
    }

    [Fact]
    public void A_class_known_only_to_the_test_set_is_never_answered()
    {
        Evaluation evaluation = Evaluation.Run(Digits("0011"), Protocol.Test(Digits("017")));
        Assert.Equal((3, 2 / 3.0, 0), (evaluation.Tested, evaluation.Accuracy, evaluation.Classes[2].Predicted));
    }

    [Fact]
    public void Figures_follow_from_the_outcomes()
    {
        var evaluation = new Evaluation(new(), [[new("a", "a"), new("a", "a")], [new("a", "c"), new("b", "b")]]);

        Assert.Equal([new("a", 3, 2, 2), new("b", 1, 1, 1), new ClassScore("c", 0, 1, 0)], evaluation.Classes);
        Assert.Equal((0.75, 1, 0), (evaluation.Accuracy, evaluation.Confusions("a", "c"), evaluation.Confusions("c", "a")));
        Assert.Equal(5 / 6.0, evaluation.MeanClassAccuracy, 12);
        Assert.Equal(Math.Sqrt(0.125), evaluation.StandardDeviation.Value, 12);
    }

    [Fact]
    public void One_split_has_Wilsons_interval()
    {
        (double low, double high) =
            new Evaluation(new(), [[.. "aaaaaaaabb".Select(answer => new Outcome("a", $"{answer}"))]]).Interval.Value;
        Assert.Equal((0.490, 0.943), (Math.Round(low, 3), Math.Round(high, 3)));
    }

    private static ImageSet Digits(string digits, Action onRead = null) => new("digits", digits.Select((digit, i) =>
        new LabelledImage($"{i}", $"{digit}", _ => ImageInput.InGrey($"{i}", () =>
        {
            onRead?.Invoke();
            return SyntheticDigits.Draw(digit - '0', new Random(i));
        }))));

    private static List<Split> Watch(Protocol protocol)
    {
        var spy = new Spy();
        Assert.NotEmpty(protocol.Run(new EvaluationRun("set", new(), spy, Examples, new WorkOptions { Threads = 1 })).ToList());
        return spy.Splits;
    }

    private sealed record Split(List<string> Trained, List<string> Tested);

    /// <summary>A method that only records what it is shown.</summary>
    private sealed class Spy : IMethod, ITrainedModel
    {
        public List<Split> Splits { get; } = [];

        public IReadOnlyList<(string, string)> Examples => throw new NotSupportedException();

        public Codec<object> Features => new(null, null);

        public ITrainedModel Train(IReadOnlyList<Example> examples, WorkOptions work)
        {
            Splits.Add(new Split([.. examples.Select(example => example.Name)], []));
            return this;
        }

        public string[] Decide(IReadOnlyList<object> features)
        {
            Splits[^1].Tested.AddRange(features.Cast<string>());
            return [.. features.Select(_ => "a")];
        }

        public object Encode(ImageInput image) => throw new NotSupportedException();

        public IEnumerable<string> Spell(IEnumerable<object> features, WorkOptions work) => throw new NotSupportedException();

        public ITrainedModel Read(BinaryReader reader) => throw new NotSupportedException();

        public LeaveOneOutResult LeaveOneOut(IReadOnlyList<Example> examples, WorkOptions work) =>
            throw new NotSupportedException();

        public ITrainedModel Calibrate(WorkOptions work) => throw new NotSupportedException();

        public Prediction Predict(object features, string file) => throw new NotSupportedException();

        public Explanation Explain(object features, int example) => throw new NotSupportedException();

        public void Write(BinaryWriter writer) => throw new NotSupportedException();
    }
}
