namespace Akin.Classification;

/// <summary>A data set that has been encoded once, on which a protocol runs its splits.</summary>
internal sealed record Trial(string Source, MethodOptions Options, IMethod Method, Example[] Examples, WorkOptions Work)
{
    /// <summary>The settings that training chose in each split so far.</summary>
    public List<MethodOptions> Choices { get; } = [];

    /// <summary>Set by <see cref="LeaveOneOut"/>, where the method gives it.</summary>
    public double? Bullseye { get; private set; }

    /// <summary>Trains on one part and tests on the other. Of a test image the rule gets the features and nothing else.</summary>
    public Outcome[] Run(IEnumerable<Example> training, IEnumerable<Example> tests, string? split = null)
    {
        IRule rule = Method.Train([.. training], Work);
        Choices.Add(rule.Settle(Options));
        string stage = split is null ? "Testing" : $"Testing {split}";
        Example[] asked = [.. tests];
        IEnumerable<string> answers = Work.Map(stage, [.. asked.Select(test => test.Features).Chunk(rule.BlockSize)], rule.Decide)
            .SelectMany(block => block);
        return [.. asked.Zip(answers, (test, answer) => new Outcome(test.Label, answer))];
    }

    public Outcome[] LeaveOneOut()
    {
        LeftOut result = Method.LeaveOneOut(Examples, Work);
        Choices.Add(result.Method ?? Options);
        Bullseye = result.Bullseye;
        return [.. Examples.Zip(result.Labels, (example, nearest) => new Outcome(example.Label, nearest))];
    }

    public InputException Refusal(string cause) => new(Source, cause);
}
