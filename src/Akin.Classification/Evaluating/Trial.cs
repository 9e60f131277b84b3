namespace Akin.Classification;

/// <summary>A data set that has been encoded once, on which a protocol runs its splits.</summary>
internal sealed record Trial(string Source, IMethod Method, Example[] Examples, WorkOptions Work)
{
    /// <summary>Trains on one part and tests on the other. Of a test image the rule gets the features and nothing else.</summary>
    public Outcome[] Run(IEnumerable<Example> training, IEnumerable<Example> tests, string? split = null)
    {
        IRule rule = Method.Train([.. training], Work);
        string stage = split is null ? "Testing" : $"Testing {split}";
        return [.. Work.Map(stage, [.. tests], test => new Outcome(test.Label, rule.Decide(test.Features)))];
    }

    public Outcome[] LeaveOneOut()
    {
        IRule rule = Method.Train(Examples, Work);
        return [.. Work.Map("Testing", [.. Examples.Index()], test =>
            new Outcome(test.Item.Label, rule.NearestOther(test.Index)))];
    }

    public InputException Refusal(string cause) => new(Source, cause);
}
