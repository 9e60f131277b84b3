using System.Runtime.CompilerServices;

namespace Akin.Spotting.Gradient;

/// <summary>
/// The search of Khurshid, Faure and Vincent and its two baselines: pages are cut into words, a length filter passes
/// those of about the query's width, and a distance ranks them.
/// </summary>
internal sealed class WordSearch
{
    // The length filter: the wider of two words is at most so many times as wide as the other.
    private const double WidthRatio = 1.35;

    // The thresholds for a word of about five letters, and the exponent by which they grow with its length.
    private const float CharacterThreshold = 0.17f;
    private const float WholeWordThreshold = 0.15f;
    private const float UsualColumns = 80;
    private const float Growth = 0.15f;

    // A page's words take a few megabytes when packed for SIMD, so only this many pages are cached between searches.
    private const int KeptPages = 200;

    private readonly ConditionalWeakTable<IndexedPage, PageWords> _kept = [];

    /// <summary>The largest distance that counts as a match. It grows with the word's length, as in the paper.</summary>
    public static float Threshold(Matcher matcher, CutWord query)
    {
        float usual = matcher == Matcher.WordDtw ? WholeWordThreshold : CharacterThreshold;
        return usual * MathF.Pow(query.Whole.Count / UsualColumns, Growth);
    }

    /// <summary>Best first.</summary>
    public List<Detection> Run(CutWord query, Matcher matcher, GradientPages book, int wanted, BatchOptions options)
    {
        // Pages share the best distances so far as a cutoff for early abandoning. The result does not depend on timing.
        var best = new Shortlist(wanted, double.PositiveInfinity);
        (int Page, Place Place, double Distance)[] Search(int page)
        {
            PageWords words = page < KeptPages
                ? _kept.GetValue(book.Pages[page], _ => new PageWords(book.Lines(page)))
                : new PageWords(book.Lines(page));
            double cutoff;
            lock (best)
            {
                cutoff = best.Cutoff;
            }

            IReadOnlyList<Neighbour> nearest = words.Nearest(query, matcher, wanted, cutoff);
            lock (best)
            {
                foreach (Neighbour word in nearest)
                {
                    best.Offer(0, word.Distance);
                }
            }

            return [.. nearest.Select(word => (page, words.Places[word.Index], word.Distance))];
        }

        Detection Unpack((int Page, Place Place, double Distance) found)
        {
            (int page, (int line, int from, int to), double distance) = found;
            return new Detection(page, line, LineSpan.Columns(book.Line(page, line), from, to), (float)distance);
        }

        return [.. Batch.Map(Enumerable.Range(0, book.Pages.Count), Search, options)
            .SelectMany(found => found).OrderBy(found => found.Distance).Take(wanted).Select(Unpack)];
    }

    private readonly record struct Place(int Line, int From, int To);

    private sealed class PageWords
    {
        private readonly List<CutWord> _words = [];

        public PageWords(IEnumerable<TextLine> lines)
        {
            foreach ((int number, TextLine line) in lines.Index())
            {
                foreach (Word word in Word.FindAll(line.Ink))
                {
                    _words.Add(CutWord.Of(line.Ink, word));
                    Places.Add(new Place(number, word.From, word.To));
                }
            }
        }

        public List<Place> Places { get; } = [];

        private WarpingReferences<VectorSequence> Wholes =>
            field ??= DtwDistance.Euclidean.Prepare(_words.Select(word => word.Whole), Lanes.Widest);

        private WarpingReferences<IReadOnlyList<VectorSequence>> Merging => field ??= Prepare(MergeSplitDistance.Standard);

        private WarpingReferences<IReadOnlyList<VectorSequence>> Plain => field ??= Prepare(MergeSplitDistance.WithoutMerges);

        public IReadOnlyList<Neighbour> Nearest(CutWord query, Matcher matcher, int wanted, double cutoff)
        {
            int width = matcher == Matcher.WordDtw ? query.Whole.Count : query.Characters.Sum(character => character.Count);
            (int narrowest, int widest) = ((int)Math.Ceiling(width / WidthRatio), (int)(width * WidthRatio));
            return matcher == Matcher.WordDtw
                ? Wholes.Nearest(query.Whole, wanted, cutoff, narrowest, widest)
                : (matcher == Matcher.Edit ? Plain : Merging).Nearest(query.Characters, wanted, cutoff, narrowest, widest);
        }

        private WarpingReferences<IReadOnlyList<VectorSequence>> Prepare(MergeSplitDistance distance) =>
            distance.Prepare(_words.Select(word => word.Characters), Lanes.Widest);
    }
}
