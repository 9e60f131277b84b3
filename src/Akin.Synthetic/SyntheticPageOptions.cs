namespace Akin.Synthetic;

/// <summary>What a <see cref="SyntheticPage"/> shows. Only the seed, the word count and the text decide its words.</summary>
internal sealed record SyntheticPageOptions
{
    /// <summary>The page's name in the regions of its words.</summary>
    public string Name { get; init; } = "page.png";

    public int Seed { get; init; }

    public int WordCount { get; init; } = 150;

    /// <summary>Text to set in place of the built-in prose, one paragraph a line.</summary>
    public string? Text { get; init; }

    /// <summary>In pixels. Every other size follows it.</summary>
    public float XHeight { get; init; } = 20;

    /// <summary>From 0 for a clean proof to 1 for uneven ink, broken and touching letters, specks and stains.</summary>
    public float Wear { get; init; } = 0.4f;

    /// <summary>In degrees, clockwise.</summary>
    public float Skew { get; init; }

    /// <summary>How far the lines sink towards the binding on the left, in x-heights.</summary>
    public float Curve { get; init; }

    /// <summary>How dark the other side of the page shows, as a share of the ink's darkness. 0.2 is plain to see.</summary>
    public float ShowThrough { get; init; }

    /// <summary>The share of the words that are set in italic.</summary>
    public float ItalicShare { get; init; }

    /// <summary>Whether the scanner's dark bed shows around the page.</summary>
    public bool DarkBorder { get; init; }

    public bool Picture { get; init; }

    public bool TwoColumns { get; init; }

    /// <summary>Whether an s before another letter is printed as ſ. The words' text keeps s.</summary>
    public bool LongS { get; init; }

    /// <summary>Whether the text is left out. All else stays as it would be.</summary>
    public bool Blank { get; init; }
}
