using Akin.Files;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>A trained model. It does not need its training images, and is safe to use from several threads.</summary>
public sealed class Classifier
{
    private readonly IMethod _method;
    private readonly ITrainedModel _model;

    private Classifier(MethodOptions options, IMethod method, ITrainedModel model, Jpeg[] thumbnails)
    {
        (Method, _method, _model, Thumbnails) = (model.Resolve(options), method, model, thumbnails);
        Labels = [.. model.Examples.Select(example => example.Label).Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>The method, which is never <c>auto</c>, with the settings that training chose.</summary>
    public MethodOptions Method { get; }

    /// <summary>The classes, in ordinal order.</summary>
    public IReadOnlyList<string> Labels { get; }

    internal IReadOnlyList<(string Name, string Label)> Examples => _model.Examples;

    /// <summary>A small picture of each example.</summary>
    internal IReadOnlyList<Jpeg> Thumbnails { get; }

    /// <summary>Learns from labelled images.</summary>
    /// <param name="images">At least one image of each of at least two classes.</param>
    /// <param name="method">By default <c>auto</c>.</param>
    /// <param name="work">Threads, progress, cancellation, and what becomes of an image that cannot be used.</param>
    /// <exception cref="InputException">An image cannot be used, there is only one class, or no image has detail.</exception>
    /// <exception cref="ArgumentException">
    /// The method or a setting is wrong, or the model would be over 2 GB or exceed the memory.
    /// </exception>
    public static Classifier Train(ImageSet images, MethodOptions? method = null, WorkOptions? work = null)
    {
        ArgumentNullException.ThrowIfNull(images);
        work ??= WorkOptions.Default;
        method = images.Resolve(method, work);
        IMethod chosen = MethodRegistry.Create(method);
        ModelSize.Check(chosen, images.Count, images.Source);
        Example[] examples = images.EncodeForTraining(chosen, work, withThumbnails: true);
        ITrainedModel model = chosen.Train(examples, work).Calibrate(work);
        return new Classifier(method, chosen, model, Array.ConvertAll(examples, example => example.Thumbnail!()));
    }

    /// <summary>Opens a model that <see cref="Save(string)"/> or <c>akin train</c> wrote, in this version or before.</summary>
    /// <exception cref="InputException">The file is no model, is damaged, or needs a newer version of Akin.</exception>
    public static Classifier Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ModelFile.Read(path, (options, reader) =>
        {
            IMethod method = MethodRegistry.Create(options);
            ITrainedModel model = method.Read(reader);
            return new Classifier(options, method, model, [.. model.Examples.Select(_ => Jpeg.Read(reader))]);
        });
    }

    /// <summary>Writes the model as one file. If that fails, an earlier file stays as it was.</summary>
    /// <remarks>The file holds the name, the label and a small picture of each training image.</remarks>
    /// <exception cref="InputException">The file cannot be created.</exception>
    /// <exception cref="IOException">Writing failed, as on a full disk.</exception>
    public void Save(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        AtomicFile.Write(path, Save);
    }

    /// <summary>Classifies the image in a file: of a PDF or a multi-page TIFF, the first page.</summary>
    /// <exception cref="InputException">The image cannot be read, or does not suit the method.</exception>
    public Prediction Classify(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Classify(ImageInput.InFile(path, WorkOptions.DefaultMaxMegapixels));
    }

    /// <summary>Classifies many images in parallel. Answers come lazily and in order.</summary>
    /// <param name="filesAndFolders">Image files, and folders whose images at any depth are meant.</param>
    /// <param name="work">Threads, progress, cancellation, and what becomes of an image that cannot be used.</param>
    /// <exception cref="InputException">
    /// At once, if a path is missing or a folder holds no image. In place of its answer, if an image cannot be used and
    /// <see cref="WorkOptions.Skipped"/> is null.
    /// </exception>
    public IEnumerable<Prediction> ClassifyAll(IEnumerable<string> filesAndFolders, WorkOptions? work = null)
    {
        ArgumentNullException.ThrowIfNull(filesAndFolders);
        work ??= WorkOptions.Default;
        string[] files = [.. ImageFiles.Find(filesAndFolders)];
        return work.MapOrSkip("Classifying", files, file => Classify(ImageInput.InFile(file, work.MaxMegapixels)));
    }

    internal void Save(Stream stream) => ModelFile.Write(stream, Method, writer =>
    {
        _model.Write(writer);
        foreach (Jpeg thumbnail in Thumbnails)
        {
            thumbnail.Write(writer);
        }
    });

    internal Prediction Classify(ImageInput image) => _model.Predict(_method.Encode(image), image.Location);

    /// <summary>Classifies an image, and draws its alignment with an example as SVG: by default the supporting example.</summary>
    internal (Prediction Prediction, string Drawing) Explain(InputSource file, int maxMegapixels, int? example = null)
    {
        ImageInput image = ImageInput.InFile(file, maxMegapixels).Decoded();
        object features = _method.Encode(image);
        Prediction prediction = _model.Predict(features, file.Name);
        int shown = example ?? prediction.SupportingExample.Index;
        return (prediction, _model.Explain(features, shown).Draw(
            new Subject($"Taken for {prediction.Label}", file.Name, image.Thumbnail()),
            new Subject($"Example of {Examples[shown].Label}", Examples[shown].Name, Thumbnails[shown])));
    }
}
