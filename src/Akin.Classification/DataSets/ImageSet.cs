using Akin.Imaging;

namespace Akin.Classification;

/// <summary>Labelled images. They are decoded only when they are used.</summary>
/// <remarks>Each file is one image: of a PDF or a multi-page TIFF, the first page.</remarks>
public sealed class ImageSet
{
    internal ImageSet(string source, IEnumerable<LabelledImage> images)
    {
        Source = source;
        Images = [.. images];
        if (Images.Count == 0)
        {
            throw new InputException(source, "The data set holds no images.");
        }
    }

    /// <summary>The number of images, including any that will turn out to be unreadable.</summary>
    public int Count => Images.Count;

    internal string Source { get; }

    internal IReadOnlyList<LabelledImage> Images { get; }

    /// <summary>Opens a data set of any kind.</summary>
    /// <param name="path">
    /// A folder with one subfolder per class; a CSV of path and label, whose paths are relative to its own folder; or an
    /// MNIST-style <c>*-images-idx3-ubyte[.gz]</c> with its labels beside it.
    /// </param>
    /// <exception cref="InputException">It is none of these, is damaged, or holds no images.</exception>
    public static ImageSet Open(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (Directory.Exists(path))
        {
            return FromFolder(path);
        }

        if (File.Exists(path) && ImageFiles.IsNamedAsImage(path))
        {
            throw new InputException(
                path, "This is an image. A data set is a folder with a subfolder for each class, a CSV or an IDX file.");
        }

        return new ImageSet(path, IdxSet.IsNamed(path) ? IdxSet.Read(path) : CsvSet.Read(path));
    }

    /// <summary>The images at any depth below each subfolder, labelled with that subfolder's name.</summary>
    /// <exception cref="InputException">The folder is missing, or none of its subfolders holds an image.</exception>
    public static ImageSet FromFolder(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        if (!Directory.Exists(folder))
        {
            throw new InputException(folder, "There is no such folder.");
        }

        LabelledImage[] images = [.. ImageFiles.Below(folder).Select(path => InFolder(folder, path))];
        return images.Any(image => image.Label.Length > 0)
            ? new ImageSet(folder, images)
            : throw new InputException(
                folder, "No subfolder holds an image. Put the images of each class in a subfolder named after it.");
    }

    /// <inheritdoc cref="MethodChoice.Resolve"/>
    internal MethodOptions Resolve(MethodOptions? options, WorkOptions work) =>
        MethodChoice.Resolve(options, Images, image => image.Open(work.MaxMegapixels), work);

    /// <summary>Encodes every image once. The method sees pixels only.</summary>
    /// <param name="method">The method.</param>
    /// <param name="work">How to run.</param>
    /// <param name="withThumbnails">Whether all thumbnails are wanted, and so are best made while the images are decoded.</param>
    internal Example[] Encode(IMethod method, WorkOptions work, bool withThumbnails = false)
    {
        Example[] examples = [.. work.MapOrSkip("Encoding", Images, image =>
        {
            ImageInput file = image.Open(work.MaxMegapixels), input = withThumbnails ? file.Decoded() : file;
            var example = new Example(image.Name, image.Label, method.Encode(input));
            Jpeg? thumbnail = withThumbnails ? input.Thumbnail() : null;
            return example with { Thumbnail = () => thumbnail ?? file.Thumbnail() };
        })];
        return examples.Length > 0 ? examples : throw new InputException(Source, "None of the images can be used.");
    }

    /// <summary>Like <see cref="Encode"/>, for a set that trains a model.</summary>
    internal Example[] EncodeForTraining(IMethod method, WorkOptions work, bool withThumbnails = false)
    {
        Example[] examples = Encode(method, work, withThumbnails);
        if (Array.TrueForAll(examples, example => example.Label == examples[0].Label))
        {
            throw new InputException(
                Source, $"Every usable image is of the class '{examples[0].Label}'. At least two classes are needed.");
        }

        return method.LackDetail(Example.FeaturesOf<object>(examples))
            ? throw new InputException(
                Source, "The images hold too few distinct descriptors to learn from: all are uniform, with no detail.")
            : examples;
    }

    private static LabelledImage InFolder(string folder, string path)
    {
        string name = Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');
        return name.Split('/') is [string label, _, ..]
            ? LabelledImage.InFile(path, name, label)
            : new LabelledImage(name, "", _ => throw new InputException(path, "The image lies in no class's subfolder."));
    }
}
