using Akin.Classification;
using Akin.Spotting;

namespace Akin.ReleasedCaller;

/// <summary>Calls each library of release 0.1.0, and each type that has moved since.</summary>
public static class Caller
{
    /// <param name="sample">A folder from <c>akin demo --out</c>.</param>
    public static void Run(string sample)
    {
        (var stages, var skipped) = (new Stages(), new List<InputException>());
        var work = new WorkOptions { Threads = 1, Progress = stages, Skipped = skipped.Add };
        Require(Levenshtein.Unit.Prepare(["sitting", "mitten"]).Nearest("kitten")[0] == new Neighbour(1, 1), "the nearest word");

        Classifier model = Classifier.Train(ImageSet.Open(Path.Join(sample, "digits", "train")), new("chain-edit"), work);
        string noImage = Path.Join(sample, "book.akin");
        Require(!model.ClassifyAll([noImage], work).Any() && skipped.Single().File == noImage, "a skipped file");
        Require(stages.Last == new WorkProgress("Classifying", 1, 1), "progress");

        using var book = BookIndex.Open(Path.Join(sample, "book.akin"));
        Require(book.Spot(Query.Typed("the"), new SpotOptions { Top = 3 }, work).Hits.Count == 3, "a typed search");
    }

    private static void Require(bool holds, string what)
    {
        if (!holds)
        {
            throw new InvalidOperationException($"Code compiled against the release gets a wrong result for {what}.");
        }
    }

    private sealed class Stages : IProgress<WorkProgress>
    {
        public WorkProgress Last { get; private set; }

        public void Report(WorkProgress value) => Last = value;
    }
}
