using Akin.Classification;
using Akin.Web;

namespace Akin.Cli;

/// <summary>Synthetic digits, pictures and pages in a folder, with their models and their index.</summary>
internal sealed class Demo : IDisposable
{
    // Training images of each class. Few examples are the point, and the demo should end in a moment.
    private const int DigitsInClass = 10;
    private const int PicturesInClass = 4;

    private readonly DirectoryInfo _folder;
    private readonly bool _isKept;

    /// <param name="kept">A new or empty folder. If null, a temporary one that is deleted with the demo.</param>
    /// <param name="seed">The same seed gives the same files.</param>
    /// <param name="work">Progress and cancellation.</param>
    public Demo(string? kept, int seed, WorkOptions work)
    {
        if (File.Exists(kept) || (Directory.Exists(kept) && Directory.EnumerateFileSystemEntries(kept).Any()))
        {
            throw new InputException(kept, "This exists already. The demo needs a new or empty folder.");
        }

        (_folder, _isKept) = kept is null
            ? (Directory.CreateTempSubdirectory("akin-demo-"), false)
            : (Directory.CreateDirectory(kept), true);
        try
        {
            (string folder, var random) = (_folder.FullName, new Random(seed));
            Digits = ImageDemo.Run(
                folder, "digits", (into, count) => SyntheticDigits.Write(into, count, random), DigitsInClass, work);
            Pictures = ImageDemo.Run(
                folder, "pictures", (into, count) => SyntheticPictures.Write(into, count, random), PicturesInClass, work);
            Searches = BookDemo.Run(folder, seed, work);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public ImageDemo Digits { get; }

    public ImageDemo Pictures { get; }

    public BookDemo.Search[] Searches { get; }

    /// <summary>Adds the index and the models, with an unseen image of each class to try.</summary>
    public void AddTo(OpenFiles served)
    {
        string Locate(string name) => Path.Join(_folder.FullName, name);
        string[] Samples(ImageDemo demo) =>
            [.. demo.Results.DistinctBy(answer => answer.Drawn).Select(answer => Locate(answer.File))];
        served.Add(Locate("book.akin")).Add(Locate("digits.akin"), Samples(Digits))
            .Add(Locate("pictures.akin"), Samples(Pictures));
    }

    public void Dispose()
    {
        if (!_isKept)
        {
            _folder.Delete(recursive: true);
        }
    }
}
