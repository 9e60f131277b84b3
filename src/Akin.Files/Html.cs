using System.Globalization;
using System.Net;

namespace Akin.Files;

/// <summary>Pages that are one file, fetch nothing and run nothing.</summary>
internal static class Html
{
    /// <summary>Markup in which every interpolated value stays text.</summary>
    public static string Of(FormattableString markup) => string.Format(
        CultureInfo.InvariantCulture,
        markup.Format,
        [.. markup.GetArguments().Select(value => value is string text ? WebUtility.HtmlEncode(text) : value)]);

    /// <summary>The start of a page, with the style that all share and its own.</summary>
    public static string Head(string title, string style) => $$"""
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <title>{{WebUtility.HtmlEncode(title)}}</title>
        <style>
        body { font: 15px/1.45 system-ui, sans-serif; color: #1f2328; background: #faf8f4;
               max-width: 72rem; margin: 2rem auto; padding: 0 1rem; }
        h1 { font: 600 1.6rem Georgia, serif; margin: 2.5rem 0 0; overflow-wrap: anywhere; }
        h2 { font-size: 1.05rem; margin: 1.8rem 0 .5rem; }
        small { display: block; color: #5b626b; }
        {{style}}
        </style>
        """;
}
