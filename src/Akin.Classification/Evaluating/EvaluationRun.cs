using Akin.Jobs;

namespace Akin.Classification;

/// <summary>A data set that has been encoded once, on which a protocol runs its splits.</summary>
internal sealed record EvaluationRun(string Source, MethodOptions Options, IMethod Method, Example[] Examples, WorkOptions Work)
{
    /// <summary>The settings that training chose in each split so far.</summary>
    public List<MethodOptions> Choices { get; } = [];

    /// <summary>Set by <see cref="LeaveOneOut"/>, where the method gives it.</summary>
    public double? Bullseye { get; private set; }

    /// <summary>If not null, it receives the worst mistakes of each split.</summary>
    public List<Mistake>? Mistakes { get; init; }

    /// <summary>
    /// Trains on one part and tests on the other. Of a test image the model gets the features and nothing else.
    /// </summary>
    public Outcome[] Run(IEnumerable<Example> training, IEnumerable<Example> tests, string? split = null)
    {
        (Example[] trained, Example[] asked) = ([.. training], [.. tests]);
        ITrainedModel model = Method.Train(trained, Work);
        Choices.Add(model.Resolve(Options));
        string stage = split is null ? "Testing" : $"Testing {split}";
        object[][] blocks = [.. asked.Select(test => test.Features).Chunk(model.BlockSize)];
        Job<object[], string[]> testing = MethodJobs.Testing(Options, Method, model);
        IEnumerable<string> answers = Work.Run(stage, testing, blocks).SelectMany(block => block.Value);
        Outcome[] outcomes = [.. asked.Zip(answers, (test, answer) => new Outcome(test.Label, answer))];
        Mistakes?.AddRange(MostConfident(model.Calibrate(Work), trained, [.. asked.Where((_, i) => !outcomes[i].IsRight)]));
        return outcomes;
    }

    public Outcome[] LeaveOneOut()
    {
        LeaveOneOutResult result = Method.LeaveOneOut(Examples, Work);
        Choices.Add(result.Method ?? Options);
        Bullseye = result.Bullseye;
        Mistakes?.AddRange(Closest(result));
        return [.. Examples.Zip(result.Nearest, (example, near) => new Outcome(example.Label, Examples[near.Index].Label))];
    }

    public InputException Refusal(string cause) => new(Source, cause);

    private IEnumerable<Mistake> MostConfident(ITrainedModel model, Example[] trained, Example[] wrong) =>
        from each in Work.Map("Weighing mistakes", wrong, test => (Test: test, Answer: model.Predict(test.Features, test.Name)))
            .OrderByDescending(each => each.Answer.Confidence).Take(Mistake.Shown)
        let near = each.Answer.SupportingExample
        let explanation = model.Explain(each.Test.Features, near.Index)
        select new Mistake(each.Test, each.Answer.Label, each.Answer.Confidence, trained[near.Index], near.Distance, explanation);

    private IEnumerable<Mistake> Closest(LeaveOneOutResult result) =>
        from each in Examples.Zip(result.Nearest, (test, near) => (Test: test, Near: near, Other: Examples[near.Index]))
            .Where(each => each.Other.Label != each.Test.Label).OrderBy(each => each.Near.Distance).Take(Mistake.Shown)
        let explanation = result.Explain(each.Test.Features, each.Near.Index)
        select new Mistake(each.Test, each.Other.Label, Confidence: null, each.Other, each.Near.Distance, explanation);
}
