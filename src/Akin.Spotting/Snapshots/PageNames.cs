using System.Text.RegularExpressions;

namespace Akin.Spotting;

/// <summary>The names of an index's pages: their order, and which of them another spelling means.</summary>
internal sealed partial class PageNames
{
    // More digits than any page number or time stamp has.
    private const int NumberWidth = 20;

    private readonly string[] _names;
    private readonly string[] _keys;
    private readonly Dictionary<string, int> _positions;

    /// <param name="pages">The name of each, no two the same, and the name under which it was first indexed.</param>
    public PageNames(IReadOnlyList<(string Name, string FirstName)> pages)
    {
        _names = [.. pages.Select(page => page.Name)];
        _keys = Array.ConvertAll(_names, Key);
        _positions = _names.Index().ToDictionary(name => name.Item, name => name.Index);
        for (int position = 0; position < pages.Count; position++)
        {
            _positions.TryAdd(pages[position].FirstName, position);
        }
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Number { get; }

    [GeneratedRegex("#[0-9]+$")]
    private static partial Regex FrameNumber { get; }

    /// <summary>In ordinal order these put book.pdf#2 before book.pdf#10.</summary>
    public static string SortKey(string name) => Number.Replace(name, digits => digits.Value.PadLeft(NumberWidth, '0'));

    /// <summary>The #N that ends the name of a page in a multi-page file; else empty.</summary>
    public static string Frame(string name) => FrameNumber.Match(name).Value;

    /// <summary>
    /// The positions of the pages that a name may mean: the page so named, now or at first, else those with the same file
    /// name, else those with the same name but for its extension. Transcripts often name a scan by another folder or format.
    /// </summary>
    public int[] Find(string name)
    {
        if (_positions.TryGetValue(name, out int position))
        {
            return [position];
        }

        const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;
        string wanted = Key(name);
        Func<string, bool>[] rules =
        [
            key => key == wanted,
            key => key.EndsWith('/' + wanted, AnyCase) || wanted.EndsWith('/' + key, AnyCase),
            key => FileName(key).Equals(FileName(wanted), AnyCase),
            key => Stem(key).Equals(Stem(wanted), AnyCase),
        ];
        int[] Fitting(Func<string, bool> fits) => [.. Enumerable.Range(0, _keys.Length).Where(page => fits(_keys[page]))];
        return rules.Select(Fitting).FirstOrDefault(pages => pages.Length > 0) ?? [];
    }

    /// <summary>Why a name is not that of exactly one page.</summary>
    public string WhyNotFound(string name) => Find(name) switch
    {
        [int first, int second, ..] => $"'{name}' may be page {_names[first]} or {_names[second]}. Give the whole name.",
        _ when _names.Length == 0 => "The index has no pages yet.",
        _ => $"The index has no page '{name}'. Its pages have names like {_names[0]}.",
    };

    private static string Key(string name) => Symbols.FromText(name.Replace('\\', '/')).ToString();

    private static string FileName(string key) => key[(key.LastIndexOf('/') + 1)..];

    private static string Stem(string key)
    {
        string frame = Frame(key);
        return Path.GetFileNameWithoutExtension(key[..^frame.Length]) + frame;
    }
}
