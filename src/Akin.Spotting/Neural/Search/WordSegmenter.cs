namespace Akin.Spotting.Neural;

/// <summary>
/// Decides which word a click means. In a hand with uneven spaces the best reading often joins two words or splits one, so the
/// likely extents are weighed, and one that is written elsewhere in the book too is preferred.
/// </summary>
internal static class WordSegmenter
{
    // So many extents are sought, if they cost at most so many nats more than the likeliest.
    private const int MostExtents = 5;
    private const double LargestCost = 6;

    // No space is surer than this, or less likely than its complement.
    private const double Surest = 0.9995;

    // In nats: what an extent gains for each of its letters if it recurs, and what it loses of that for each nat of doubt.
    private const double GainPerLetter = 1.2;
    private const double DoubtWeight = 0.5;

    // The pages around the click in which an extent is sought.
    private const int NearbyPages = 24;

    // The best places of an extent that are looked at. Some of them lie in the clicked line itself.
    private const int Places = 4;

    /// <param name="pages">The book.</param>
    /// <param name="word">The clicked word as the best reading has it.</param>
    /// <param name="frame">Where the click was.</param>
    /// <param name="batch">Cancellation.</param>
    public static WordSpan Choose(NeuralPages pages, Detection word, float frame, BatchOptions batch)
    {
        List<(WordSpan Span, double Cost)> extents = Extents(word.Line, frame);
        if (extents is [var only])
        {
            return only.Span;
        }

        int[] nearby = [.. Enumerable.Range(0, pages.Count).OrderBy(page => Math.Abs(page - word.Line.Page)).Take(NearbyPages)];
        double Gain(WordSpan span)
        {
            var pattern = LetterPattern.Read(word.Line.Frames.Letters, span, isOneWord: true);
            bool IsElsewhere(Candidate found) => (found.Page, found.Line) != (word.Line.Page, word.Line.Number);
            double probability = LetterSearch.Find(pages, nearby, pattern, Places, batch).Find(IsElsewhere).Probability;
            return Math.Max(0, (GainPerLetter * pattern.Length) + (DoubtWeight * Math.Log(probability)));
        }

        return extents.MinBy(extent => extent.Cost - Gain(extent.Span)).Span;
    }

    /// <summary>The likeliest runs of letters around a frame, with the nats of separators around them and none within.</summary>
    private static List<(WordSpan Span, double Cost)> Extents(IndexedLine line, float frame)
    {
        List<Emission> letters = line.BestPath.FindAll(each => !LineSymbols.IsSeparator(each.Symbol));
        ArraySegment<Hypothesis>[] frames = line.Frames.Letters.ByFrame();
        double SeparatorAt(ArraySegment<Hypothesis> hypotheses) =>
            hypotheses.Where(each => LineSymbols.IsSeparator(line.Frames.Letters.Symbols[each.Symbol])).Sum(LetterPattern.Odds)
            / hypotheses.Sum(LetterPattern.Odds);
        double Between(Emission left, Emission right) => Math.Clamp(
            1 - frames[left.To..right.To].Aggregate(1.0, (none, each) => none * (1 - SeparatorAt(each))), 1 - Surest, Surest);

        // Gap i lies before letter i, and the ends of the line are sure ones.
        double[] gaps = [1, .. letters.Zip(letters.Skip(1), Between), 1];
        int clicked = letters.Index().MinBy(letter => Math.Abs(((letter.Item.From + letter.Item.To) / 2f) - frame)).Index;
        double Cost(int edge, Range within) => -Math.Log(gaps[edge]) - gaps[within].Sum(gap => Math.Log(1 - gap));
        int next = clicked + 1;
        var starts = Enumerable.Range(0, next).Select(gap => (Gap: gap, Cost: Cost(gap, (gap + 1)..next)));
        var ends = Enumerable.Range(next, letters.Count - clicked).Select(gap => (Gap: gap, Cost: Cost(gap, next..gap)));
        List<(WordSpan Span, double Cost)> all =
        [
            .. from start in starts.OrderBy(each => each.Cost).Take(MostExtents)
               from end in ends.OrderBy(each => each.Cost).Take(MostExtents)
               orderby start.Cost + end.Cost
               select (new WordSpan(letters[start.Gap].From, letters[end.Gap - 1].To), start.Cost + end.Cost),
        ];
        return [.. all.Take(MostExtents).Where(extent => extent.Cost <= all[0].Cost + LargestCost)];
    }
}
