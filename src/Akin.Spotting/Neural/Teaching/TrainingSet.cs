using System.Text;
using Akin.Imaging;

namespace Akin.Spotting.Neural;

/// <summary>A line image with its text.</summary>
/// <param name="Lesson">The first lesson that it was made from.</param>
/// <param name="Image">Cuts the image.</param>
/// <param name="Width">Of the writing in it, in columns.</param>
/// <param name="Symbols">The text.</param>
/// <param name="OmitsPunctuation">Whether it was made of single words, whose punctuation transcribers often leave out.</param>
/// <param name="IsHeldOut">Whether it only checks the training.</param>
internal sealed record TrainingSample(
    Transcription Lesson, Func<GreyImage> Image, int Width, Rune[] Symbols, bool OmitsPunctuation, bool IsHeldOut);

/// <summary>Turns lessons into samples.</summary>
internal static class TrainingSet
{
    public const float MostStretch = 2;

    // Below so many columns for each symbol, line images are stretched to the second number.
    private const float FewestColumns = 14.5f;
    private const float StretchedColumns = 16;

    // One line in so many is held out. It is chosen by its place, so that no earlier model of the index has seen it either.
    private const uint LinesPerHeldOut = 12;

    // More symbols than about forty pages hold would take too much time and memory.
    private const int MostSymbols = 60_000;

    public static List<TrainingSample> Of(NeuralPages pages, IEnumerable<Transcription> lessons)
    {
        List<TrainingSample> samples = [.. lessons.GroupBy(lesson => lesson.Region.Page).SelectMany(page => OfPage(pages, page))];
        Dictionary<Rune, int> counts = samples.SelectMany(sample => sample.Symbols).CountBy(symbol => symbol).ToDictionary();
        int total = 0;
        samples = [.. samples.OrderBy(sample => sample.Symbols.Min(symbol => counts[symbol]))
            .TakeWhile(sample => (total += sample.Symbols.Length) - sample.Symbols.Length < MostSymbols)];

        // A letter that only a held-out line shows would never be learned.
        HashSet<Rune> known = [.. samples.Where(sample => !sample.IsHeldOut).SelectMany(sample => sample.Symbols)];
        return samples.ConvertAll(sample => sample.Symbols.All(known.Contains) ? sample : sample with { IsHeldOut = false });
    }

    /// <summary>See <see cref="LineEncoder.Stretch"/>.</summary>
    public static float Stretch(List<TrainingSample> samples)
    {
        float columns = samples.Quantile(0.5f, sample => (float)sample.Width / sample.Symbols.Length, sample => sample.Symbols.Length);
        return columns < FewestColumns ? Math.Min(MostStretch, StretchedColumns / columns) : 1;
    }

    private static IEnumerable<TrainingSample> OfPage(NeuralPages pages, IGrouping<string, Transcription> lessons)
    {
        int page = pages.PositionOf(lessons.Key);
        IEnumerable<Located> located = lessons
            .Select(lesson => new Located(lesson, LessonLocator.Locate(pages[page], lesson), LineSymbols.Of(lesson.Text)))
            .Where(each => each is { Parts.Length: > 0, Symbols.Length: > 0 })
            .OrderBy(each => (each.Parts[0].Line, each.Parts[0].From));

        // Neighbouring words become one sample, which teaches the space between them too.
        var runs = new List<List<Located>>();
        foreach (Located next in located)
        {
            if (runs is [.., var run] && AreNeighbours(pages.Line(page, next.Parts[0].Line), run[^1], next))
            {
                run.Add(next);
            }
            else
            {
                runs.Add([next]);
            }
        }

        return runs.Select(run =>
        {
            LinePart[] parts = run is [var only] ? only.Parts : [run[0].Parts[0] with { To = run[^1].Parts[0].To }];
            LineGeometry first = pages[page].Lines[parts[0].Line].Geometry;
            int Margins(LinePart part) =>
                LineGeometry.Margin * ((part.From == 0 ? 1 : 0) + (part.To == pages[page].Lines[part.Line].Geometry.Width ? 1 : 0));
            return new TrainingSample(
                run[0].Lesson,
                () => Join(pages, page, parts),
                Math.Max(1, parts.Sum(part => part.Width - Margins(part))),
                [.. run.SelectMany(each => each.Symbols.Prepend(LineSymbols.Space)).Skip(1)],
                run.TrueForAll(each => !each.Symbols.Contains(LineSymbols.Space)),
                (uint)((first.ToScan.M31 * 31) + (first.ToScan.M32 * 17) + 1e6f) % LinesPerHeldOut == 0);
        });
    }

    /// <summary>The gap between them may hold a space and a sign, but no further word.</summary>
    private static bool AreNeighbours(IndexedLine line, Located left, Located right)
    {
        if ((left.Parts, right.Parts) is not ([var before], [var after]) || before.Line != after.Line || after.To <= before.To)
        {
            return false;
        }

        bool IsBetween(WordSpan word) => word.From * line.Frames.FrameWidth >= before.To && word.To * line.Frames.FrameWidth <= after.From;
        return after.From - before.To is > -(int)LineGeometry.LetterWidth and < 4 * (int)LineGeometry.LetterWidth
            && !line.Frames.Letters.Words().Any(IsBetween);
    }

    /// <summary>Parts of lines side by side, with a margin of paper where a part ends within its line.</summary>
    private static GreyImage Join(NeuralPages pages, int page, LinePart[] parts)
    {
        const int Paper = LineGeometry.Margin - 4;
        int left = parts[0].From > 0 ? Paper : 0;
        int right = parts[^1].To < pages[page].Lines[parts[^1].Line].Geometry.Width ? Paper : 0;
        var joined = new GreyImage(left + parts.Sum(part => part.Width) + right, LineGeometry.Rows);
        joined.Pixels.Fill(byte.MaxValue);
        foreach (LinePart part in parts)
        {
            GreyImage line = pages.Line(page, part.Line).Image();
            for (int y = 0; y < line.Height; y++)
            {
                line.Row(y)[part.From..part.To].CopyTo(joined.Row(y)[left..]);
            }

            left += part.Width;
        }

        return joined;
    }

    private sealed record Located(Transcription Lesson, LinePart[] Parts, Rune[] Symbols);
}
