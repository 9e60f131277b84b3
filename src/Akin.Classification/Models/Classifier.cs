using Akin.Files;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>A trained model. It does not need its training images, and is safe to use from several threads.</summary>
public sealed class Classifier
{
    private readonly IMethod _method;
    private readonly IRule _rule;

    private Classifier(MethodOptions options, IMethod method, IRule rule)
    {
        (Method, _method, _rule) = (rule.Settle(options), method, rule);
        Labels = [.. rule.Labels.Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>The method, which is never <c>auto</c>, with the settings that training chose.</summary>
    public MethodOptions Method { get; }

    /// <summary>The classes, in ordinal order.</summary>
    public IReadOnlyList<string> Labels { get; }

    internal int ExampleCount => _rule.Labels.Count();

    /// <summary>Learns from labelled images.</summary>
    /// <exception cref="InputException">An image cannot be used, or there are fewer than two classes.</exception>
    public static Classifier Train(ImageSet images, MethodOptions? method = null, WorkOptions? work = null)
    {
        ArgumentNullException.ThrowIfNull(images);
        work ??= WorkOptions.Default;
        method = images.Resolve(method, work);
        IMethod chosen = MethodCatalogue.Create(method);
        return new Classifier(method, chosen, chosen.Train(images.EncodeForTraining(chosen, work), work).Calibrate(work));
    }

    /// <summary>Opens a model that <see cref="Save(string)"/> wrote.</summary>
    /// <exception cref="InputException">The file is no model, is damaged, or needs a newer version of Akin.</exception>
    public static Classifier Load(string path) => ModelFile.Read(path, (options, reader) =>
    {
        IMethod method = MethodCatalogue.Create(options);
        return new Classifier(options, method, method.Read(reader));
    });

    /// <summary>Writes the model as one file. If that fails, an earlier file stays as it was.</summary>
    public void Save(string path) => AtomicFile.Write(path, Save);

    /// <summary>Classifies the image in a file.</summary>
    /// <exception cref="InputException">The image cannot be read, or does not suit the method.</exception>
    public Prediction Classify(string path) => Classify(path, ImageReader.DefaultMaxMegapixels);

    /// <summary>Classifies image files, and the images below folders, on all cores. Answers come lazily and in order.</summary>
    public IEnumerable<Prediction> ClassifyAll(IEnumerable<string> filesAndFolders, WorkOptions? work = null)
    {
        work ??= WorkOptions.Default;
        return work.MapOrSkip("Classifying", [.. ImageFiles.Find(filesAndFolders)], path => Classify(path, work.MaxMegapixels));
    }

    internal void Save(Stream stream) => ModelFile.Write(stream, Method, _rule.Write);

    private Prediction Classify(string path, int maxMegapixels) =>
        _rule.Predict(_method.Encode(ImageInput.InFile(path, maxMegapixels)), path);
}
