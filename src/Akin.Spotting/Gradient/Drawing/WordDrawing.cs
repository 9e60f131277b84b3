using System.Drawing;
using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>Draws, as SVG, the alignment of a query with a hit: which characters were matched, merged or split.</summary>
internal static class WordDrawing
{
    private const float LargestScale = 3.5f;
    private const float RibbonHeight = 56;
    private const float Bar = 6;

    // The margin on each side of a word, in columns.
    private const int Padding = 3;

    // The cost, in multiples of the threshold, at which a row of the pattern is drawn in full colour.
    private const float FullStrength = 4;

    /// <inheritdoc cref="IEngine.Explain"/>
    public static string Of(GradientPages book, EngineQuery query, Region hit)
    {
        if (query is EngineQuery.Typed(string text, _))
        {
            (Alphabet alphabet, string[] letters) = (book.Alphabet!, Spelling.OfQuery(text));
            string title = $"“{text}”, set in the taught letters";
            return Draw(title, CutWord.Of(alphabet, letters), new TypedPattern(alphabet, letters), book, TextAt(book, hit));
        }

        (string name, LineSpan? word) = query is EngineQuery.Place(Region place)
            ? ($"The example on {place.Page}", TextAt(book, place).Span)
            : ("The example", CropReader.Readings(((EngineQuery.Crop)query).Image, book.TextHeight).FirstOrDefault());
        return word is null
            ? throw new ArgumentException("The example shows no text.")
            : Draw(name, CutWord.Of(word), new ExamplePattern(word), book, TextAt(book, hit));
    }

    private static Detection TextAt(GradientPages book, Region place) =>
        book.TextAt(place) ?? throw new ArgumentException($"There is no text at {place.Spelled}.");

    private static string Draw(string name, CutWord query, IPattern pattern, GradientPages book, Detection hit)
    {
        var svg = new Svg($"{name} aligned with a hit");
        CutWord found = CutWord.Of(hit.Span);
        IReadOnlyList<EditStep> steps = MergeSplitDistance.Standard.Align(query.Characters, found.Characters).Steps;
        float scale = Math.Min(LargestScale, (Svg.Width - (2 * Svg.Margin)) / Math.Max(Extent(query).Width, Extent(found).Width));

        svg.Text(new(Svg.Margin, svg.Top + 12), name, bold: true);
        svg.Top += 24;
        Func<int, float> upper = Print(svg, query, scale);
        (float top, float bottom) = (svg.Top, svg.Top += RibbonHeight);
        Func<int, float> lower = Print(svg, found, scale);
        foreach (EditStep step in steps)
        {
            RectangleF from = step.HasSource()
                ? Under(query, step.Source, step.Operation == EditOperation.Merge, upper, top)
                : default;
            RectangleF to = step.HasTarget()
                ? Under(found, step.Target, step.Operation == EditOperation.Split, lower, bottom - Bar)
                : default;
            DrawStep(svg, step, from, to);
        }

        if (LineMatcher.Near(book, hit, pattern).Best(pattern) is { Path: { } path } laid)
        {
            DrawCosts(svg, path, laid.Span, pattern.Scoring.Threshold, lower);
        }

        svg.Text(new(Svg.Margin, svg.Top += 38), $"The hit on {book.Pages[hit.Page].Stored.Name}", bold: true);
        StepLegend.Draw(svg, steps);
        svg.Paragraph(
            "The ribbons align the characters by the merge-split distance: a broken letter is merged, and touching ones are " +
            "split. The default search compares thin slices instead. The strip below the hit is dark where those differ from " +
            "the query's.");
        return svg.ToString();
    }

    private static void DrawStep(Svg svg, EditStep step, RectangleF from, RectangleF to)
    {
        if (step.HasSource())
        {
            svg.Rectangle(from, step.Colour());
        }

        if (step.HasTarget())
        {
            svg.Rectangle(to, step.Colour());
        }

        if (step.HasSource() && step.HasTarget())
        {
            Vector2[] ribbon =
                [new(from.Left, from.Bottom), new(from.Right, from.Bottom), new(to.Right, to.Top), new(to.Left, to.Top)];
            svg.Area([ribbon], step.Colour(), 0.25f);
        }
    }

    private static Box Extent(CutWord word) => Box.FromEdges(
        word.Extents.Select(box => box.X).DefaultIfEmpty().Min() - Padding,
        0,
        word.Extents.Select(box => box.Right).DefaultIfEmpty().Max() + Padding,
        TextLine.Rows).Within(word.Strip.Width, TextLine.Rows);

    /// <summary>Draws a word centred, and returns the map from a column of its strip to an x in the drawing.</summary>
    private static Func<int, float> Print(Svg svg, CutWord word, float scale)
    {
        Box extent = Extent(word);
        (float width, float height) = (scale * extent.Width, scale * extent.Height);
        var place = new RectangleF((Svg.Width - width) / 2, svg.Top, width, height);
        var paper = new ColourImage(TextLine.OnPaper(word.Strip.Crop(extent)));
        svg.Image(place, Jpeg.Of(paper, extent with { X = 0 }, ((int)place.Width + 1, (int)place.Height + 1)));
        svg.Top += place.Height;
        return column => place.X + (scale * (column - extent.X));
    }

    private static RectangleF Under(CutWord word, int character, bool withNext, Func<int, float> locate, float top)
    {
        Box box = word.Extents[character].Union(word.Extents[withNext ? character + 1 : character]);
        return RectangleF.FromLTRB(locate(box.X) + 0.5f, top, locate(box.Right) - 0.5f, top + Bar);
    }

    private static void DrawCosts(Svg svg, RowPath path, LineSpan span, float threshold, Func<int, float> locate)
    {
        int Frame(int row) => row < path.Frames.Length ? span.From + path.Frames[row] - path.Frames[0] : span.To;
        float Left(int row) => locate(FrameFeatures.Step * Frame(row));
        RectangleF Rows(int from, int to) => RectangleF.FromLTRB(Left(from), svg.Top + 2, Left(to), svg.Top + 12);
        foreach ((int row, float cost) in path.Costs.Index())
        {
            svg.Rectangle(Rows(row, row + 1), Svg.Ink, Math.Clamp(cost / (FullStrength * threshold), 0, 1));
        }

        svg.Rectangle(Rows(0, path.Costs.Length), "none", stroke: Svg.Rule);
    }
}
