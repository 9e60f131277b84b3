using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>A page of an index.</summary>
public sealed class PageInfo
{
    private readonly StoredPage _page;

    internal PageInfo(StoredPage page, int lessons) => (_page, Lessons) = (page, lessons);

    /// <summary>As <see cref="Region.Page"/> gives it.</summary>
    public string Name => _page.Name;

    /// <summary>Of the scan, in pixels.</summary>
    public int Width => _page.Width;

    /// <summary>Of the scan, in pixels.</summary>
    public int Height => _page.Height;

    /// <summary>How many lines of text were found on it.</summary>
    public int Lines => _page.Lines;

    /// <summary>About how many words it holds.</summary>
    public int Words => _page.Words;

    /// <summary>How many taught words and lines are in use on it.</summary>
    public int Lessons { get; }

    /// <summary>The full path at which its scan was last seen.</summary>
    public string ScanPath => _page.Source.Path;

    /// <summary>Whether there is a file at <see cref="ScanPath"/> now. A search needs none.</summary>
    public bool HasScan => _page.Source.FindFile() is not null;

    /// <summary>The name of the encoder that read it.</summary>
    internal string Encoder => _page.Encoder.Name;

    /// <summary>Changes whenever the picture of the page may have.</summary>
    internal string PictureVersion
    {
        get
        {
            long written = _page.Source.FindFile()?.LastWriteTimeUtc.Ticks ?? 0;
            string content = string.Concat(_page.Source.Sha256.Where(char.IsAsciiHexDigit));
            return FormattableString.Invariant($"{content}-{_page.Source.Frame:x}-{_page.Id:x}-{written:x}");
        }
    }
}
