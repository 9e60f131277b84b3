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

    // In columns: by how much the boxes of neighbouring words may overlap, and how far apart they may be.
    private const int WidestOverlap = (int)LineGeometry.LetterWidth;
    private const int WidestGap = 4 * (int)LineGeometry.LetterWidth;

    /// <summary>The samples, and warnings of the lessons that are in none.</summary>
    public static (List<TrainingSample> Samples, List<string> Warnings) Of(
        NeuralPages pages, IEnumerable<Transcription> lessons, CancellationToken cancellation)
    {
        (List<TrainingSample> all, List<Transcription> unplaced, List<string> warnings) = ([], [], []);
        foreach (IGrouping<string, Transcription> onPage in lessons.GroupBy(lesson => lesson.Region.Page))
        {
            cancellation.ThrowIfCancellationRequested();
            int page = pages.PositionOf(onPage.Key);
            ILookup<bool, Located> byUse = onPage
                .Select(lesson => new Located(lesson, LessonLocator.Locate(pages[page], lesson), LineSymbols.Of(lesson.Text)))
                .ToLookup(each => each is { Parts.Length: > 0, Symbols.Length: > 0 });
            all.AddRange(Runs(pages, page, byUse[true]).Select(run => Sample(pages, page, run)));
            unplaced.AddRange(byUse[false].Select(each => each.Lesson));
        }

        if (unplaced is [var first, ..])
        {
            warnings.Add($"No line that could be '{first.Text}' runs through {first.Region.Spelled}, so it was not learned. " +
                $"Lessons left out like this: {unplaced.Count}.");
        }

        List<TrainingSample> samples = RarestFirst(all);
        if (samples.Count < all.Count)
        {
            warnings.Add($"There are more lessons than can be learned at once. Of their {all.Count} lines, the " +
                $"{samples.Count} with the rarest letters were used.");
        }

        // A letter that only a held-out line shows would never be learned.
        HashSet<Rune> known = [.. samples.Where(sample => !sample.IsHeldOut).SelectMany(sample => sample.Symbols)];
        TrainingSample TrainIfNeeded(TrainingSample sample) =>
            sample.Symbols.All(known.Contains) ? sample : sample with { IsHeldOut = false };
        return (samples.ConvertAll(TrainIfNeeded), warnings);
    }

    /// <summary>See <see cref="LineEncoder.Stretch"/>.</summary>
    public static float Stretch(List<TrainingSample> samples)
    {
        static float ColumnsPerSymbol(TrainingSample sample) => (float)sample.Width / sample.Symbols.Length;
        float columns = samples.Quantile(0.5f, ColumnsPerSymbol, sample => sample.Symbols.Length);
        return columns < FewestColumns ? Math.Min(MostStretch, StretchedColumns / columns) : 1;
    }

    /// <summary>In the order of their rarest symbols, up to the one that reaches <see cref="MostSymbols"/>.</summary>
    private static List<TrainingSample> RarestFirst(List<TrainingSample> samples)
    {
        Dictionary<Rune, int> counts = samples.SelectMany(sample => sample.Symbols).CountBy(symbol => symbol).ToDictionary();
        int total = 0;
        return [.. samples.OrderBy(sample => sample.Symbols.Min(symbol => counts[symbol]))
            .TakeWhile(sample => (total += sample.Symbols.Length) - sample.Symbols.Length < MostSymbols)];
    }

    /// <summary>Neighbouring words become one sample, which teaches the space between them too.</summary>
    private static List<List<Located>> Runs(NeuralPages pages, int page, IEnumerable<Located> lessons)
    {
        var runs = new List<List<Located>>();
        foreach (Located next in lessons.OrderBy(each => (each.Parts[0].Line, each.Parts[0].From)))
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

        return runs;
    }

    private static TrainingSample Sample(NeuralPages pages, int page, List<Located> run)
    {
        LinePart[] parts = run is [var only] ? only.Parts : [run[0].Parts[0] with { To = run[^1].Parts[0].To }];
        LineFrames[] lines = pages[page].Lines;
        int Margins(LinePart part) =>
            LineGeometry.Margin * ((part.From == 0 ? 1 : 0) + (part.To == lines[part.Line].Geometry.Width ? 1 : 0));
        return new TrainingSample(
            run[0].Lesson,
            () => Join(pages, page, parts),
            Width: Math.Max(1, parts.Sum(part => part.Width - Margins(part))),
            Symbols: [.. run.SelectMany(each => each.Symbols.Prepend(LineSymbols.Space)).Skip(1)],
            OmitsPunctuation: run.TrueForAll(each => !each.Symbols.Contains(LineSymbols.Space)),
            IsHeldOut: HashOfPlace(lines[parts[0].Line].Geometry) % LinesPerHeldOut == 0);
    }

    /// <summary>Mixes the coordinates of a line's corner. The offset keeps the sum positive for a corner off the scan.</summary>
    private static uint HashOfPlace(LineGeometry line) => (uint)((line.ToScan.M31 * 31) + (line.ToScan.M32 * 17) + 1e6f);

    /// <summary>The gap between them may hold a space and a sign, but no further word.</summary>
    private static bool AreNeighbours(IndexedLine line, Located left, Located right)
    {
        if ((left.Parts, right.Parts) is not ([var before], [var after]) || before.Line != after.Line || after.To <= before.To)
        {
            return false;
        }

        bool IsBetween(WordSpan word) =>
            word.From * line.Frames.FrameWidth >= before.To && word.To * line.Frames.FrameWidth <= after.From;
        return after.From - before.To is > -WidestOverlap and < WidestGap && !line.Frames.Letters.Words().Any(IsBetween);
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
