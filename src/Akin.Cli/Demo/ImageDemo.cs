using Akin.Classification;

namespace Akin.Cli;

/// <summary>The part of the demo that trains on a few synthetic images, and classifies others.</summary>
internal sealed record ImageDemo(string Method, int Trained, ImageDemo.Answer[] Results)
{
    public int Tested => Results.Length;

    public double Accuracy => (double)Right / Tested;

    private int Right => Results.Count(answer => answer.Label == answer.Drawn);

    /// <param name="folder">The demo's folder.</param>
    /// <param name="name">Of the subfolder, and of the model beside it.</param>
    /// <param name="write">Writes so many images of each class to a folder.</param>
    /// <param name="perClass">The training images of each class. Half as many are unseen.</param>
    /// <param name="work">Progress and cancellation.</param>
    public static ImageDemo Run(string folder, string name, Action<string, int> write, int perClass, WorkOptions work)
    {
        (string training, string unseen) = (Path.Join(folder, name, "train"), Path.Join(folder, name, "unseen"));
        write(training, perClass);
        write(unseen, perClass / 2);
        Classifier model = Classifier.Train(ImageSet.FromFolder(training), work: work);
        model.Save(Path.Join(folder, $"{name}.akin"));
        return new ImageDemo(model.Method.Name, model.Examples.Count, [.. model.ClassifyAll([unseen], work)
            .Select(prediction => new Answer(
            Path.GetRelativePath(folder, prediction.File).Replace('\\', '/'),
            new FileInfo(prediction.File).Directory!.Name,
            prediction.Label,
            prediction.Confidence))]);
    }

    public IEnumerable<string> Describe(string kind)
    {
        IEnumerable<string[]> shown = Results
            .Where((answer, i) => i == 0 || Results[i - 1].Drawn != answer.Drawn || answer.Label != answer.Drawn)
            .Select(answer => new[] { answer.File, answer.Drawn, answer.Label, $"{answer.Confidence:F2}" });
        return
        [
            $"Trained {Method} on {Trained} synthetic {kind}.",
            $"It labels {Right} of {Tested} unseen ones rightly. The first of each class, and any mistakes:",
            "",
            .. Text.Columns(shown.Prepend(["Image", "Drawn", "Label", "Confidence"])),
            "",
        ];
    }

    internal sealed record Answer(string File, string Drawn, string Label, double Confidence);
}
