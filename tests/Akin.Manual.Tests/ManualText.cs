using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Akin.Manual.Tests;

/// <summary>The C# that a user reads: in README.md, in docs/, and in the XML documentation of the libraries.</summary>
internal static partial class ManualText
{
    private static readonly string[] Libraries = ["Akin", "Akin.Classification", "Akin.Spotting"];

    /// <summary>Each example's code, by where it stands.</summary>
    public static IReadOnlyDictionary<string, string> Examples { get; } =
        Pages().SelectMany(page => InMarkdown(page, File.ReadAllText(Path.Join(SharedData.Checkout, page))))
            .Concat(Libraries.SelectMany(InXmlDocumentation))
            .ToDictionary();

    public static IEnumerable<(string Place, string Code)> InMarkdown(string page, string text) =>
        Fence().Matches(text).Select(block => ($"{page}:{text.AsSpan(0, block.Index).Count('\n') + 1}", block.Groups[1].Value));

    private static IEnumerable<string> Pages() =>
        Directory.EnumerateFiles(Path.Join(SharedData.Checkout, "docs"), "*.md", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(SharedData.Checkout, path))
            .Prepend("README.md");

    private static IEnumerable<(string Place, string Code)> InXmlDocumentation(string library) =>
        from member in XDocument.Load(Path.Join(AppContext.BaseDirectory, $"{library}.xml")).Descendants("member")
        let code = string.Join('\n', member.Elements("example").Elements("code").Select(block => block.Value))
        let directive = code.Contains($"using {library};", StringComparison.Ordinal) ? "" : $"using {library}; "
        where code.Length > 0
        select (member.Attribute("name").Value, directive + code);

    [GeneratedRegex(@"^ *```(?:csharp|cs|c#)\s*?\n(.*?)^ *```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
