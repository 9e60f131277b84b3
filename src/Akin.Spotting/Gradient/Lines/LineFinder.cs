using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>A line on the upright page, and all its ink: letters, dots, accents and punctuation.</summary>
internal sealed record FoundLine(Baseline Baseline, List<InkComponent> Ink);

/// <summary>Sorts a page's ink into lines of text, and leaves out pictures, rules, borders and dirt.</summary>
internal static class LineFinder
{
    // In the page's x-heights: a shorter component is a dot or an accent, and a taller or wider one a picture, rule or
    // border.
    private const float LowestLetter = 0.6f;
    private const float HighestLetter = 8;
    private const float WidestLetter = 16;

    // A line whose x-height is this close to the page's takes the page's, which is estimated from far more letters.
    private const float SameSize = 0.11f;

    // The least width, in x-heights, at which a line's own x-height is measured.
    private const float ShortLine = 7;

    /// <summary>From top to bottom. Columns need no care, since each line is searched by itself.</summary>
    /// <param name="page">The ink.</param>
    /// <param name="knownHeight">The x-height of every line, where there is too little text to measure it.</param>
    public static List<FoundLine> Find(PageInk page, float? knownHeight = null)
    {
        float height = knownHeight ?? page.TextHeight;
        bool IsLarge(InkComponent piece) => piece.Box.Height > HighestLetter * height || piece.Box.Width > WidestLetter * height;
        List<InkComponent> ink = Pictures.Remove(page, IsLarge);
        List<List<InkComponent>> chains = LetterChains.Find(ink.Where(piece => IsLetter(piece.Box, height)));
        chains.Sort((a, b) => Width(b).CompareTo(Width(a)));
        height = knownHeight ?? CommonHeight(chains, height);

        // Longest first: a short chain within a line already found is a stray part of it.
        var lines = new List<FoundLine>();
        var placed = new HashSet<InkComponent>(ReferenceEqualityComparer.Instance);
        foreach (List<InkComponent> chain in chains)
        {
            List<InkComponent> letters = [.. chain.Where(letter => !lines.Exists(line => Crosses(line.Baseline, letter.Box)))];
            if (2 * letters.Count <= chain.Count)
            {
                continue;
            }

            Baseline baseline = knownHeight is null
                ? Fit(letters, height)
                : Baseline.Fit(letters, height) with { Height = height };
            if (IsText(letters, baseline))
            {
                lines.Add(new FoundLine(baseline, letters));
                placed.UnionWith(letters.Where(letter => letter.Box.Height < 2.2f * baseline.Height));
                letters.RemoveAll(letter => !placed.Contains(letter));
            }
        }

        foreach (InkComponent piece in ink.Where(piece => !placed.Contains(piece)))
        {
            Place(piece, lines);
        }

        return [.. lines.Where(line => line.Ink.Count > 0).OrderBy(line => line.Baseline.Levels[0])];
    }

    private static bool IsLetter(Box box, float height) => box.Height >= LowestLetter * height && box.Height <= 9 * box.Width;

    private static int Width(List<InkComponent> chain) => chain.Sum(letter => letter.Box.Width);

    /// <summary>The x-height of the body text, to a fraction of a pixel.</summary>
    private static float CommonHeight(List<List<InkComponent>> longestFirst, float guess)
    {
        const int LinesToMeasure = 15;
        Baseline[] measured = [.. longestFirst.Take(LinesToMeasure).Select(chain => Baseline.Fit(chain, guess))];
        return measured.Length == 0 ? guess : measured.Quantile(0.5f, line => line.Height, line => line.Levels.Length);
    }

    private static Baseline Fit(List<InkComponent> letters, float pageHeight)
    {
        // Body text measures up to 1.5 x-heights when all its letters are capitals or touch, so only more means larger type.
        float small = letters.Quantile(0.2f, letter => letter.Box.Height, letter => letter.Box.Width);
        float guess = small > 1.55f * pageHeight && letters.Count > 3 ? small : pageHeight;
        Baseline baseline = Baseline.Fit(letters, guess);
        bool isShort = baseline.Right - baseline.Left < ShortLine * guess;
        if (Math.Abs((baseline.Height / pageHeight) - 1) <= (isShort ? 2.2f : 1) * SameSize)
        {
            return baseline with { Height = pageHeight };
        }

        return Baseline.Fit(letters, baseline.Height) with { Height = baseline.Height };
    }

    /// <summary>
    /// Whether most components fill the x-height band, and together are wider than a sliver such as a leaf's edge.
    /// </summary>
    private static bool IsText(List<InkComponent> letters, Baseline baseline)
    {
        int standing = letters.Count(letter => Covers(baseline, letter.Box) > 0.75f);
        return 2 * standing >= letters.Count && Width(letters) >= 0.6f * baseline.Height;
    }

    /// <summary>The share of the band of small letters that a box spans from top to bottom.</summary>
    private static float Covers(Baseline baseline, Box box)
    {
        float foot = baseline.At(box.X + (box.Width / 2f));
        return (Math.Min(foot, box.Bottom) - Math.Max(foot - baseline.Height, box.Y)) / baseline.Height;
    }

    private static bool IsAlong(Baseline baseline, Box box, float reach) =>
        box.Right > baseline.Left - (reach * baseline.Height) && box.X < baseline.Right + (reach * baseline.Height);

    private static bool Crosses(Baseline baseline, Box box) => IsAlong(baseline, box, 0) && Covers(baseline, box) > 0.1f;

    /// <summary>Assigns a component that spans two lines to both, and a dot or an accent to the nearest.</summary>
    private static void Place(InkComponent piece, List<FoundLine> lines)
    {
        (FoundLine? nearest, float least, bool shared) = (null, 1.35f, false);
        foreach (FoundLine line in lines)
        {
            Baseline baseline = line.Baseline;
            if (!IsAlong(baseline, piece.Box, 1.5f) || piece.Box.Height > 4.8f * baseline.Height)
            {
                continue;
            }

            if (Covers(baseline, piece.Box) > 0.6f)
            {
                line.Ink.Add(piece);
                shared = true;
            }

            // The centre is shifted up, since accents lie farther above the x-height band than any mark lies below it.
            float middle = baseline.At(piece.Box.X + (piece.Box.Width / 2f)) - (0.65f * baseline.Height);
            float distance = Math.Abs(piece.Box.Y + (piece.Box.Height / 2f) - middle) / baseline.Height;
            (nearest, least) = distance < least ? (line, distance) : (nearest, least);
        }

        if (!shared)
        {
            nearest?.Ink.Add(piece);
        }
    }
}
