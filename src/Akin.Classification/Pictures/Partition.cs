using System.Drawing;

namespace Akin.Classification;

/// <summary>A picture cut into bands side by side, each of which is a string of regions.</summary>
/// <param name="Bands">The paper's B.</param>
/// <param name="Regions">The paper's N.</param>
/// <param name="IsAcross">Whether a string runs from left to right, not from top to bottom.</param>
/// <param name="Weight">The share of the distance that this cut has.</param>
internal sealed record Partition(int Bands, int Regions, bool IsAcross, float Weight)
{
    private const int DefaultRegions = 16;

    public int Count => Bands * Regions;

    /// <summary>Whether each region is as wide as the picture, and so is its own mirror image.</summary>
    public bool IsSymmetric => (IsAcross ? Regions : Bands) == 1;

    /// <summary>The cuts that the options ask for.</summary>
    public static Partition[] For(MethodOptions options)
    {
        // Lazebnik's pyramid has three levels of squares. The paper's has two, with strings of one length.
        bool isGrid = options is { Name: "sift-pyramid", Bands: null, Regions: null };
        int levels = options.Levels ?? (isGrid ? 3 : 2);
        Partition Cut(int bands, float weight) =>
            new(bands, isGrid ? bands : options.Regions ?? DefaultRegions, options.Direction == "across", weight);
        return options.Bands is int only
            ? [Cut(only, 1)]
            : [.. Enumerable.Range(0, levels).Select(level => Cut(1 << level, 1f / (1 << (levels - Math.Max(level, 1)))))];
    }

    /// <summary>2 if the mirror image needs regions of its own, else 1.</summary>
    public int Ways(bool ignoresMirroring) => ignoresMirroring && !IsSymmetric ? 2 : 1;

    /// <summary>Where a region of a band lies on a picture.</summary>
    public RectangleF Locate(RectangleF picture, int band, int region)
    {
        (int column, int columns, int row, int rows) = IsAcross ? (region, Regions, band, Bands) : (band, Bands, region, Regions);
        (float width, float height) = (picture.Width / columns, picture.Height / rows);
        return new RectangleF(picture.X + (column * width), picture.Y + (row * height), width, height);
    }

    /// <summary>The region of a patch, counted band by band.</summary>
    public int RegionOf(int column, int columns, int row, int rows)
    {
        static int Part(int position, int positions, int parts) => ((2 * position) + 1) * parts / (2 * positions);
        return IsAcross
            ? (Part(row, rows, Bands) * Regions) + Part(column, columns, Regions)
            : (Part(column, columns, Bands) * Regions) + Part(row, rows, Regions);
    }
}
