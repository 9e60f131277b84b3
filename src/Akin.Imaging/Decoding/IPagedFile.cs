namespace Akin.Imaging;

/// <summary>An open file of one or more images, which are numbered from 0.</summary>
internal interface IPagedFile
{
    /// <summary>The pages that can be reached.</summary>
    int Pages { get; }

    /// <summary>False if there may have been more.</summary>
    bool IsWhole { get; }

    /// <summary>A page as a viewer shows it, in grey unless colour is wanted. Its size is checked first.</summary>
    ColourImage Decode(int page, int maxMegapixels, bool withColour);

    /// <summary>A file of that page alone, or null if the page cannot be had without decoding it.</summary>
    byte[]? Copy(int page);
}
