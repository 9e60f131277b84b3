using Akin.Classification;
using Akin.Spotting;

namespace Akin.Web;

/// <summary>A file that is served.</summary>
/// <param name="Id">Its name in addresses, which stays the same from run to run.</param>
/// <param name="Name">Its name for people.</param>
/// <param name="Content">The file, opened.</param>
internal sealed record OpenFile<T>(string Id, string Name, T Content);

/// <summary>The indexes and models that a workbench was given. Requests name them by id, and never by path.</summary>
internal sealed class OpenFiles : IDisposable
{
    private readonly List<OpenFile<BookIndex>> _books = [];
    private readonly List<OpenFile<Classifier>> _models = [];
    private readonly Dictionary<Classifier, string[]> _samples = [];

    public IReadOnlyList<OpenFile<BookIndex>> Books => _books;

    public IReadOnlyList<OpenFile<Classifier>> Models => _models;

    /// <param name="path">An index or a model.</param>
    /// <param name="samples">For a model, images that a user may try it on.</param>
    /// <exception cref="InputException">The file is neither.</exception>
    public OpenFiles Add(string path, params string[] samples)
    {
        string name = Path.GetFileNameWithoutExtension(path);
        if (ModelFile.IsModel(path))
        {
            _models.Add(new(FreeId(name, _models), name, Classifier.Load(path)));
            _samples[_models[^1].Content] = samples;
        }
        else if (BookIndex.MayBeIndex(path))
        {
            _books.Add(new(FreeId(name, _books), name, BookIndex.Open(path)));
        }
        else
        {
            throw new InputException(path, "This is neither an index from `akin index` nor a model from `akin train`.");
        }

        return this;
    }

    public OpenFile<BookIndex> Book(string id) => _books.Find(each => each.Id == id) ?? throw Refusal.Missing($"index '{id}'");

    public OpenFile<Classifier> Model(string id) => _models.Find(each => each.Id == id) ?? throw Refusal.Missing($"model '{id}'");

    public IReadOnlyList<string> Samples(Classifier model) => _samples[model];

    public void Dispose() => _books.ForEach(book => book.Content.Dispose());

    private static string FreeId<T>(string name, List<OpenFile<T>> others)
    {
        string plain = string.Concat(name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-')).Trim('-');
        string stem = plain.Length > 0 ? plain : "file";
        return Enumerable.Range(2, others.Count).Select(number => FormattableString.Invariant($"{stem}-{number}")).Prepend(stem)
            .First(id => !others.Exists(other => other.Id == id));
    }
}
