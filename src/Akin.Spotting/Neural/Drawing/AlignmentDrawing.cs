using System.Drawing;
using System.Numerics;
using System.Text;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>Why a hit was found: the alignment that gave its distance, as SVG.</summary>
internal static class AlignmentDrawing
{
    // In the drawing's units.
    private const float RibbonHeight = 56;
    private const float StripHeight = 10;
    private const float WidestLetter = 44;

    // Pairs of frames overlap, so their ribbons are fainter than those of letters.
    private const float LetterOpacity = 0.3f;
    private const float PairOpacity = 0.25f;

    // The cost of a frame that is drawn at full strength: in nats, and as one less a cosine.
    private const double FullNats = 6;
    private const float FullUnlikeness = 0.8f;

    // A letter that costs more than so many nats was not read there.
    private const double DoubtfulNats = 2;

    private const string Agreeing = "#0072b2";
    private const string Differing = "#d55e00";

    /// <exception cref="ArgumentException">The query or the hit shows no text.</exception>
    public static string Of(NeuralPages pages, EngineQuery query, Region hit)
    {
        Detection TextAt(Region place) =>
            pages.TextAt(place) ?? throw new ArgumentException($"There is no text at {place.Spelled}.");
        Detection found = TextAt(hit);
        switch (query)
        {
            case EngineQuery.Typed typed:
                return OfTyped(typed, found, hit.Page);
            case EngineQuery.Place(Region place):
                (Detection example, bool isOneWord) = pages.ExampleAt(place, BatchOptions.Default) ?? (TextAt(place), false);
                var clicked = new ExampleQuery(example, isOneWord);
                return OfExample($"The example on {place.Page}", clicked, WordPicture.Of(example), found, hit.Page);
            default:
                CropExample crop = CropExample.Of(((EngineQuery.Crop)query).Image, pages.Encoder)
                    ?? throw new ArgumentException("The example shows no text.");
                var cropped = new ExampleQuery(crop.Line, crop.Span, pages.Model?.Checksum);
                var picture = new WordPicture(crop.Image, crop.Line.Letters.Count, crop.Span);
                return OfExample("The example", cropped, picture, found, hit.Page);
        }
    }

    private static ArgumentException TooShort() => new("The query does not fit the line of this hit.");

    private static string OfTyped(EngineQuery.Typed typed, Detection place, string page)
    {
        var query = new TypedQuery(typed.Text, typed.AnyCase);
        (Detection hit, CtcAlignment alignment) = query.AlignAt(place) ?? throw TooShort();
        var picture = WordPicture.Of(hit);
        Svg svg = Begin($"“{typed.Text}”, as typed");
        float baseline = svg.Top += 30, top = baseline + 10;
        svg.Top = top + RibbonHeight;
        float bottom = svg.Top;
        Func<int, float> edge = picture.Draw(svg, picture.FittingScale);

        List<AlignedLetter> letters = Letters(alignment, query.Pattern.Symbols);
        float pitch = Math.Min(WidestLetter, (Svg.Width - (2 * Svg.Margin)) / letters.Count);
        (int fontSize, float halfWidth) = ((int)Math.Clamp(0.75f * pitch, 6, 30), 0.3f * pitch);
        foreach ((int index, AlignedLetter letter) in letters.Index())
        {
            float middle = (Svg.Width / 2) + (pitch * (index - ((letters.Count - 1) / 2f)));
            string colour = letter.Nats > DoubtfulNats ? Differing : Agreeing;
            svg.Text(new(middle, baseline), letter.Text, "middle", colour, fontSize);
            var frames = new RibbonEnd(edge(letter.From), edge(letter.To), bottom);
            Ribbon(svg, new(middle - halfWidth, middle + halfWidth, top), frames, colour, LetterOpacity);
        }

        IEnumerable<AlignedFrame> shown = alignment.Frames.Where(frame => picture.Shows(frame.Frame));
        DrawCosts(svg, edge, [.. shown.Select(frame => (frame.Frame, (float)(Nats(frame) / FullNats)))]);
        return End(
            svg,
            page,
            "Each typed letter leads to the frames that show it in the likeliest alignment by CTC. An orange letter is not " +
            "what Akin reads there, and the strip is dark where a frame is costly. The hit's distance sums all such " +
            $"alignments. Read freely, the hit is “{Reading(hit)}”.");
    }

    private static string OfExample(string name, ExampleQuery query, WordPicture example, Detection place, string page)
    {
        (Detection hit, List<FramePair> pairs) = query.AlignAt(place) ?? throw TooShort();
        var picture = WordPicture.Of(hit);
        float scale = Math.Min(example.FittingScale, picture.FittingScale);
        Svg svg = Begin(name);
        Func<int, float> upper = example.Draw(svg, scale);
        (float top, float bottom) = (svg.Top, svg.Top += RibbonHeight);
        Func<int, float> lower = picture.Draw(svg, scale);
        foreach ((int from, int to, float cost) in pairs)
        {
            string colour = cost > FullUnlikeness / 2 ? Differing : Agreeing;
            var start = new RibbonEnd(upper(from) + 1, upper(from + 1) - 1, top);
            Ribbon(svg, start, new(lower(to) + 1, lower(to + 1) - 1, bottom), colour, PairOpacity);
        }

        IEnumerable<IGrouping<int, FramePair>> byFrame = pairs.GroupBy(pair => pair.Line);
        DrawCosts(svg, lower, [.. byFrame.Select(same => (same.Key, same.Max(pair => pair.Cost) / FullUnlikeness))]);
        return End(
            svg,
            page,
            "The ribbons pair the frames of the two words by dynamic time warping. Orange pairs differ, and the strip is dark " +
            "where they differ most. The hit's distance also weighs how well the example's likely letters fit.");
    }

    /// <summary>The typed letters in the page's order, each with its marks.</summary>
    private static List<AlignedLetter> Letters(CtcAlignment alignment, Rune[] symbols)
    {
        int BaseLabel(AlignedFrame frame) => Array.FindLastIndex(symbols, frame.Label, symbol => !LineSymbols.IsMark(symbol));
        AlignedLetter Letter(IEnumerable<AlignedFrame> frames)
        {
            string text = string.Concat(frames.Select(frame => frame.Label).Distinct().Select(label => symbols[label]));
            return new AlignedLetter(text.Normalize(), frames.First().Frame, frames.Last().Frame + 1, frames.Sum(Nats));
        }

        return [.. alignment.Frames.Where(frame => frame is { IsBlank: false, Label: > 0 }).GroupBy(BaseLabel).Select(Letter)];
    }

    private static double Nats(AlignedFrame frame) => Math.Max(0, -LetterPattern.Temperature * Math.Log(frame.Probability));

    private static string Reading(Detection hit) => LineSymbols.Text(
        hit.Line.BestPath.Where(each => each.To > hit.Span.From && each.From < hit.Span.To).Select(each => each.Symbol));

    private static Svg Begin(string name)
    {
        var svg = new Svg($"{name}, aligned with a hit");
        svg.Text(new(Svg.Margin, svg.Top + 12), name, bold: true);
        svg.Top += 24;
        return svg;
    }

    private static string End(Svg svg, string page, string caption)
    {
        svg.Text(new(Svg.Margin, svg.Top += 38), $"The hit on {page}", bold: true);
        svg.Top += 6;
        svg.Paragraph(caption);
        return svg.ToString();
    }

    private static void Ribbon(Svg svg, RibbonEnd from, RibbonEnd to, string colour, float opacity)
    {
        Vector2[] corners = [new(from.Left, from.Y), new(from.Right, from.Y), new(to.Right, to.Y), new(to.Left, to.Y)];
        svg.Area([corners], colour, opacity);
    }

    private static void DrawCosts(Svg svg, Func<int, float> edge, List<(int Frame, float Strength)> costs)
    {
        RectangleF Frames(int from, int to) => RectangleF.FromLTRB(edge(from), svg.Top + 2, edge(to), svg.Top + 2 + StripHeight);
        foreach ((int frame, float strength) in costs)
        {
            svg.Rectangle(Frames(frame, frame + 1), Svg.Ink, Math.Clamp(strength, 0, 1));
        }

        if (costs.Count > 0)
        {
            svg.Rectangle(Frames(costs[0].Frame, costs[^1].Frame + 1), "none", stroke: Svg.Rule);
        }
    }

    private readonly record struct RibbonEnd(float Left, float Right, float Y);

    /// <summary>A typed letter, the frames that show it, and what they cost.</summary>
    private readonly record struct AlignedLetter(string Text, int From, int To, double Nats);
}
