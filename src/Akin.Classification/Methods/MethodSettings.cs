namespace Akin.Classification;

/// <summary>Which settings belong to which methods, and which values they take.</summary>
internal static class MethodSettings
{
    private static readonly string[] Sift = ["sift-strings", "sift-sparse-strings", "sift-pyramid"];

    public static IEnumerable<string> Metrics => MethodRegistry.ChainMetrics.Keys.Concat(ColourMetrics.All.Keys);

    public static IEnumerable<string> Directions => ["down", "across"];

    /// <summary>The first setting that is wrong, by its name on the command line, and the rest of a sentence about it.</summary>
    public static (string Setting, string Cause)? Fault(MethodOptions options)
    {
        string? Needs(bool isGiven, params string[] methods) =>
            isGiven && !methods.Contains(options.Name)
                ? $"needs --method {string.Join(" or ", methods.Except([MethodRegistry.Auto]))}"
                : null;
        string? Count(int? value, int most, params string[] methods) =>
            Needs(value is not null, methods) ?? (value < 1 || value > most ? $"takes a number from 1 to {most}" : null);
        string? OneOf(string? value, IEnumerable<string> known, params string[] methods) => Needs(value is not null, methods)
            ?? (value is null || known.Contains(value) ? null : $"takes {string.Join(", ", known)} here, not '{value}'");

        (string Name, string? Cause)[] settings =
        [
            ("rotation", Needs(options.IgnoreRotation is not null, "shape", MethodRegistry.Auto)),
            ("mirroring", Needs(options.IgnoreMirroring is not null, ["shape", MethodRegistry.Auto, .. Sift])),
            ("metric", options.Name == "colour-words" || ColourMetrics.All.ContainsKey(options.Metric ?? "")
                ? OneOf(options.Metric, ColourMetrics.All.Keys, "colour-words")
                : OneOf(options.Metric, MethodRegistry.ChainMetrics.Keys, "chain-edit", "chain-cyclic")),
            ("joint", Needs(options.Joint, "chain-learned")),
            ("reverse", Needs(options.Reverse, "chain-learned")),
            ("words", Count(options.Words, MethodOptions.MostWords, ["colour-words", .. Sift])),
            ("regions", Count(options.Regions, 64, Sift)),
            ("bands", Count(options.Bands, 16, Sift)),
            ("levels", Count(options.Levels, 5, Sift)),
            ("levels", options is { Levels: > 0, Bands: > 0 } ? "cannot go with --bands, which asks for one level" : null),
            ("scales", Count(options.Scales, SiftScale.All.Count, Sift)),
            ("direction", OneOf(options.Direction, Directions, Sift)),
            ("rigid", Needs(options.Rigid, Sift[..2])),
            ("plain-kernel", Needs(options.PlainKernel, Sift[..2])),
        ];
        return Array.Find(settings, setting => setting.Cause is not null) is (string name, string cause) ? (name, cause) : null;
    }
}
