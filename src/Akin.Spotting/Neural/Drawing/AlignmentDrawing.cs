using System.Drawing;
using System.Numerics;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>Why a hit was found: the alignment that gave its distance, as SVG.</summary>
internal static class AlignmentDrawing
{
    private const float LargestScale = 3;
    private const float RibbonHeight = 56;
    private const float StripHeight = 10;

    // Frames that are shown on each side of a word.
    private const int Padding = 3;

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
        Detection TextAt(Region place) => pages.TextAt(place) ?? throw new ArgumentException($"There is no text at {place.Spelled}.");
        Detection found = TextAt(hit);
        switch (query)
        {
            case EngineQuery.Typed typed:
                return OfTyped(typed, found, hit.Page);
            case EngineQuery.Place(Region place):
                (Detection example, bool isOneWord) = pages.ExampleAt(place, BatchOptions.Default) ?? (TextAt(place), false);
                var picture = new WordPicture(example.Line.Image(), example.Line.Frames.Letters.Count, example.Span);
                return OfExample($"The example on {place.Page}", new ExampleQuery(example, isOneWord), picture, found, hit.Page);
            default:
                CropExample crop = CropExample.Of(((EngineQuery.Crop)query).Image, pages.Encoder)
                    ?? throw new ArgumentException("The example shows no text.");
                var cropped = new WordPicture(crop.Image, crop.Line.Letters.Count, crop.Span);
                return OfExample("The example", new ExampleQuery(crop.Line, crop.Span, pages.Model?.Checksum), cropped, found, hit.Page);
        }
    }

    private static ArgumentException TooShort() => new("The query does not fit the line of this hit.");

    private static string OfTyped(EngineQuery.Typed typed, Detection place, string page)
    {
        var query = new TypedQuery(typed.Text, typed.AnyCase);
        (Detection hit, CtcAlignment alignment) = query.AlignAt(place) ?? throw TooShort();
        var picture = new WordPicture(hit.Line.Image(), hit.Line.Frames.Letters.Count, hit.Span);
        Svg svg = Begin($"“{typed.Text}”, as typed");
        float baseline = svg.Top += 30, top = baseline + 10;
        svg.Top = top + RibbonHeight;
        float bottom = svg.Top;
        Func<int, float> edge = picture.Draw(svg, Scale(picture));

        // A mark is shown with its letter.
        List<IGrouping<int, AlignedFrame>> letters = [.. alignment.Frames.Where(frame => frame is { IsBlank: false, Label: > 0 })
            .GroupBy(frame => Array.FindLastIndex(query.Pattern.Symbols, frame.Label, symbol => !LineSymbols.IsMark(symbol)))];
        float pitch = Math.Min(44, (Svg.Width - (2 * Svg.Margin)) / letters.Count);
        foreach ((int index, IGrouping<int, AlignedFrame> letter) in letters.Index())
        {
            float middle = (Svg.Width / 2) + (pitch * (index - ((letters.Count - 1) / 2f)));
            string colour = letter.Sum(frame => Nats(frame)) > DoubtfulNats ? Differing : Agreeing;
            string text = string.Concat(letter.Select(frame => frame.Label).Distinct().Select(label => query.Pattern.Symbols[label]));
            svg.Text(new(middle, baseline), text.Normalize(), "middle", colour, (int)Math.Clamp(0.75f * pitch, 6, 30));
            Ribbon(svg, (middle - (0.3f * pitch), middle + (0.3f * pitch), top), (edge(letter.First().Frame), edge(letter.Last().Frame + 1), bottom), colour, 0.3f);
        }

        DrawCosts(svg, edge, alignment.Frames.Where(frame => picture.Shows(frame.Frame)).Select(frame => (frame.Frame, (float)(Nats(frame) / FullNats))));
        return End(
            svg,
            page,
            "Each typed letter leads to the frames that show it in the likeliest alignment by CTC. An orange letter is not what " +
            "Akin reads there, and the strip is dark where a frame is costly. The hit's distance sums all such alignments. " +
            $"Read freely, the hit is “{Reading(hit)}”.");
    }

    private static string OfExample(string name, ExampleQuery query, WordPicture example, Detection place, string page)
    {
        (Detection hit, List<FramePair> pairs) = query.AlignAt(place) ?? throw TooShort();
        var picture = new WordPicture(hit.Line.Image(), hit.Line.Frames.Letters.Count, hit.Span);
        float scale = Math.Min(Scale(example), Scale(picture));
        Svg svg = Begin(name);
        Func<int, float> upper = example.Draw(svg, scale);
        (float top, float bottom) = (svg.Top, svg.Top += RibbonHeight);
        Func<int, float> lower = picture.Draw(svg, scale);
        foreach ((int from, int to, float cost) in pairs)
        {
            string colour = cost > FullUnlikeness / 2 ? Differing : Agreeing;
            Ribbon(svg, (upper(from) + 1, upper(from + 1) - 1, top), (lower(to) + 1, lower(to + 1) - 1, bottom), colour, 0.25f);
        }

        DrawCosts(svg, lower, pairs.GroupBy(pair => pair.Line).Select(same => (same.Key, same.Max(pair => pair.Cost) / FullUnlikeness)));
        return End(
            svg,
            page,
            "The ribbons pair the frames of the two words by dynamic time warping. Orange pairs differ, and the strip is dark " +
            "where they differ most. The hit's distance also weighs how well the example's likely letters fit.");
    }

    private static double Nats(AlignedFrame frame) => Math.Max(0, -LetterPattern.Temperature * Math.Log(frame.Probability));

    private static string Reading(Detection hit) => LineSymbols.Text(
        hit.Line.BestPath.Where(each => each.To > hit.Span.From && each.From < hit.Span.To).Select(each => each.Symbol));

    private static float Scale(WordPicture picture) => Math.Min(LargestScale, (Svg.Width - (2 * Svg.Margin)) / picture.Extent.Width);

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

    private static void Ribbon(Svg svg, (float Left, float Right, float Y) from, (float Left, float Right, float Y) to, string colour, float opacity)
    {
        Vector2[] corners = [new(from.Left, from.Y), new(from.Right, from.Y), new(to.Right, to.Y), new(to.Left, to.Y)];
        svg.Area([corners], colour, opacity);
    }

    private static void DrawCosts(Svg svg, Func<int, float> edge, IEnumerable<(int Frame, float Strength)> costs)
    {
        RectangleF Frames(int from, int to) => RectangleF.FromLTRB(edge(from), svg.Top + 2, edge(to), svg.Top + 2 + StripHeight);
        List<(int Frame, float Strength)> all = [.. costs];
        all.ForEach(each => svg.Rectangle(Frames(each.Frame, each.Frame + 1), Svg.Ink, Math.Clamp(each.Strength, 0, 1)));
        svg.Rectangle(Frames(all[0].Frame, all[^1].Frame + 1), "none", stroke: Svg.Rule);
    }

    /// <summary>A word in the image of a line that has so many frames.</summary>
    private sealed record WordPicture(GreyImage Line, int Frames, WordSpan Word)
    {
        public Box Extent => Box.FromEdges(Column(Word.From - Padding), 0, Column(Word.To + Padding), Line.Height).Within(Line.Width, Line.Height);

        public bool Shows(int frame) => frame >= Word.From - Padding && frame < Word.To + Padding;

        /// <summary>Draws it in the middle, and tells where the left edge of each frame lies.</summary>
        public Func<int, float> Draw(Svg svg, float scale)
        {
            var place = new RectangleF((Svg.Width - (scale * Extent.Width)) / 2, svg.Top, scale * Extent.Width, scale * Extent.Height);
            svg.Image(place, Jpeg.Of(new ColourImage(Line), Extent, ((int)place.Width + 1, (int)place.Height + 1)));
            svg.Top += place.Height;
            return frame => place.X + (scale * (Column(frame) - Extent.X));
        }

        private int Column(int frame) => frame * Line.Width / Frames;
    }
}
