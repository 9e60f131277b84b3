namespace Akin.Imaging;

/// <summary>Where the pages of a TIFF lie. Thumbnails, the smaller levels of a pyramid and masks are not pages.</summary>
internal sealed class TiffPages
{
    private const int ReducedOrMask = 0b101;

    private readonly TiffLayout _layout;
    private readonly List<long> _positions;

    public TiffPages(Stream stream)
    {
        _layout = TiffLayout.Of(stream);
        (List<long> all, List<long> pages, HashSet<long> seen) = ([], [], []);
        try
        {
            byte[] link = new byte[_layout.WordSize];
            stream.Position = link.Length;
            stream.ReadExactly(link);
            long position = _layout.Number(link);
            while (position != 0 && seen.Add(position))
            {
                var directory = new TiffDirectory(stream, _layout, position);
                all.Add(position);
                if ((directory.Number(TiffTag.SubfileType, absent: 0) & ReducedOrMask) == 0)
                {
                    pages.Add(position);
                }

                position = directory.Next;
            }

            IsWhole = position == 0 && all.Count > 0;
        }
        catch (Exception failure) when (failure is InvalidDataException or EndOfStreamException)
        {
            IsWhole = false;
        }

        _positions = pages.Count > 0 ? pages : all;
    }

    /// <summary>The pages that can be reached.</summary>
    public int Count => _positions.Count;

    /// <summary>False if the chain breaks off or runs in a circle, so that pages may be lost.</summary>
    public bool IsWhole { get; }

    public TiffDirectory Open(Stream stream, int page) => new(stream, _layout, _positions[page]);
}
