using System.Buffers.Text;
using System.Text;

namespace Akin.Web;

/// <summary>
/// The addresses of an index's IIIF resources. A page is known by its name in base 64, since names hold slashes.
/// </summary>
internal sealed record IiifAddresses(string Root, string Index)
{
    public string Manifest => $"{Book}/manifest.json";

    private string Book => $"{Root}{IiifRoutes.Prefix}/{Index}";

    /// <summary>Relative to the root.</summary>
    public static string ImagePath(string index, string page) => $"{IiifRoutes.Prefix[1..]}/{index}/image/{Key(page)}";

    public static string? PageName(string key) =>
        Base64Url.IsValid(key) ? Encoding.UTF8.GetString(Base64Url.DecodeFromChars(key)) : null;

    public string Search(int version) => FormattableString.Invariant($"{Book}/search/{version}");

    public string Canvas(string page) => $"{Book}/canvas/{Key(page)}";

    public string Image(string page) => $"{Root}/{ImagePath(Index, page)}";

    private static string Key(string page) => Base64Url.EncodeToString(Encoding.UTF8.GetBytes(page));
}
