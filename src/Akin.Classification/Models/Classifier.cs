using Akin.Files;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>A trained model. It does not need its training images, and is safe to use from several threads.</summary>
public sealed class Classifier
{
    private readonly IMethod _method;
    private readonly IRule _rule;

    private Classifier(MethodOptions options, IMethod method, IRule rule, Jpeg[] portraits)
    {
        (Method, _method, _rule, Portraits) = (rule.Settle(options), method, rule, portraits);
        Labels = [.. rule.Examples.Select(example => example.Label).Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>The method, which is never <c>auto</c>, with the settings that training chose.</summary>
    public MethodOptions Method { get; }

    /// <summary>The classes, in ordinal order.</summary>
    public IReadOnlyList<string> Labels { get; }

    internal IReadOnlyList<(string Name, string Label)> Examples => _rule.Examples;

    /// <summary>A small picture of each example.</summary>
    internal IReadOnlyList<Jpeg> Portraits { get; }

    /// <summary>Learns from labelled images.</summary>
    /// <exception cref="InputException">An image cannot be used, or there are fewer than two classes.</exception>
    public static Classifier Train(ImageSet images, MethodOptions? method = null, WorkOptions? work = null)
    {
        ArgumentNullException.ThrowIfNull(images);
        work ??= WorkOptions.Default;
        method = images.Resolve(method, work);
        IMethod chosen = MethodCatalogue.Create(method);
        Example[] examples = images.EncodeForTraining(chosen, work, portraying: true);
        return new Classifier(
            method, chosen, chosen.Train(examples, work).Calibrate(work), Array.ConvertAll(examples, each => each.Portrait!()));
    }

    /// <summary>Opens a model that <see cref="Save(string)"/> wrote.</summary>
    /// <exception cref="InputException">The file is no model, is damaged, or needs a newer version of Akin.</exception>
    public static Classifier Load(string path) => ModelFile.Read(path, (options, reader) =>
    {
        IMethod method = MethodCatalogue.Create(options);
        IRule rule = method.Read(reader);
        return new Classifier(options, method, rule, [.. rule.Examples.Select(_ => Jpeg.Read(reader))]);
    });

    /// <summary>Writes the model as one file. If that fails, an earlier file stays as it was.</summary>
    public void Save(string path) => AtomicFile.Write(path, Save);

    /// <summary>Classifies the image in a file.</summary>
    /// <exception cref="InputException">The image cannot be read, or does not suit the method.</exception>
    public Prediction Classify(string path) => Classify(ImageInput.InFile(path, ImageReader.DefaultMaxMegapixels));

    /// <summary>Classifies image files, and the images below folders, on all cores. Answers come lazily and in order.</summary>
    public IEnumerable<Prediction> ClassifyAll(IEnumerable<string> filesAndFolders, WorkOptions? work = null)
    {
        work ??= WorkOptions.Default;
        return work.MapOrSkip(
            "Classifying", [.. ImageFiles.Find(filesAndFolders)], path => Classify(ImageInput.InFile(path, work.MaxMegapixels)));
    }

    internal void Save(Stream stream) => ModelFile.Write(stream, Method, writer =>
    {
        _rule.Write(writer);
        foreach (Jpeg portrait in Portraits)
        {
            portrait.Write(writer);
        }
    });

    internal Prediction Classify(ImageInput image) => _rule.Predict(_method.Encode(image), image.Location);

    /// <summary>Classifies an image, and draws its alignment with an example as SVG: by default with the best witness.</summary>
    internal (Prediction Prediction, string Drawing) Explain(InputSource file, int maxMegapixels, int? example = null)
    {
        ImageInput image = ImageInput.InFile(file, maxMegapixels).Decoded();
        object features = _method.Encode(image);
        Prediction prediction = _rule.Predict(features, file.Name);
        int shown = example ?? prediction.Witness.Index;
        return (prediction, _rule.Explain(features, shown).Draw(
            new Subject($"Taken for {prediction.Label}", file.Name, image.Portrait()),
            new Subject($"Example of {Examples[shown].Label}", Examples[shown].Name, Portraits[shown])));
    }
}
