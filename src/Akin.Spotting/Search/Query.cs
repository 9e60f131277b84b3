namespace Akin.Spotting;

/// <summary>A word to look for.</summary>
public sealed class Query
{
    private Query()
    {
    }

    internal string? Text { get; private init; }

    internal Region? Region { get; private init; }

    internal string? ImagePath { get; private init; }

    /// <summary>A typed word or phrase. In lower case it is found in any case, and an s also finds the long s.</summary>
    public static Query Typed(string text) => new() { Text = text ?? throw new ArgumentNullException(nameof(text)) };

    /// <summary>The text within a box on an indexed page, or the word at a point.</summary>
    public static Query At(Region region)
    {
        ArgumentNullException.ThrowIfNull(region);
        ArgumentNullException.ThrowIfNull(region.Page);
        return new() { Region = region };
    }

    /// <summary>The word that an image file shows, cropped from any scan of the same print.</summary>
    public static Query FromImage(string path) => new() { ImagePath = path ?? throw new ArgumentNullException(nameof(path)) };
}
