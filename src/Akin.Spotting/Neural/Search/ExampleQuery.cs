using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>
/// A word as it is written somewhere. Its likely letters choose the lines to look at, and there its frames are warped along
/// the line's. A distance weighs the two, and whether the word stands between separators.
/// </summary>
internal sealed class ExampleQuery : IWordQuery
{
    // So many candidates name the lines that are compared frame by frame, and so many more for each hit that is wanted.
    private static readonly int SpareCandidates = (int)Knob.Of("spare", 500);
    private const int CandidatesPerHit = 2;

    // Frames on each side of the first and the last letter that belong to the example.
    private static readonly int Context = (int)Knob.Of("context", 1);

    // Against a mean cosine distance of the frames: a nat for each letter, and a nat of doubt about a separator.
    private static readonly float LetterWeight = Knob.Of("lw", 0.05f);
    private static readonly float EdgeWeight = Knob.Of("ew", 0.01f);

    // In nats for each letter: beyond this a reading is simply another, and says nothing more.
    private static readonly float WorstLetterCost = Knob.Of("lcap", 4);

    // The largest distance of a match of five letters, and the power of the length by which it grows.
    private static readonly float Threshold = Knob.Of("thr", 0.3f);
    private static readonly float ThresholdGrowth = Knob.Of("grow", 0.2f);

    // Frames beside a word in which its separator is sought.
    private const int SeparatorReach = 3;

    private readonly Matrix _frames;
    private readonly float _threshold;
    private readonly (int Before, int After) _context;
    private readonly (bool Before, bool After) _hasSeparator;

    /// <param name="line">The example's line.</param>
    /// <param name="span">The example.</param>
    public ExampleQuery(EncodedLine line, WordSpan span)
    {
        Letters = LetterPattern.Read(line.Letters, span);
        Span = new WordSpan(Math.Max(0, span.From - Context), Math.Min(line.Letters.Count, span.To + Context));
        _context = (span.From - Span.From, Span.To - span.To);
        _frames = Embedding.Unpack(line.Embedding.AsSpan((Span.From * Embedding.FrameBytes)..(Span.To * Embedding.FrameBytes))).Transpose();
        _threshold = Threshold * MathF.Pow(Math.Clamp(Letters.Length, 1, 12) / 5f, ThresholdGrowth);

        // A box around part of a word asks for that part within other words too.
        List<WordSpan> words = [.. line.Letters.Words()];
        _hasSeparator = (!words.Exists(word => word.From < span.From && word.To > span.From),
            !words.Exists(word => word.From < span.To && word.To > span.To));
    }

    public ExampleQuery(Detection example)
        : this(new EncodedLine(example.Line.Frames.Letters, example.Line.Features.Embedding), example.Span)
    {
    }

    public LetterPattern Letters { get; }

    /// <summary>The frames that are compared.</summary>
    public WordSpan Span { get; }

    public List<Detection> Find(NeuralPages pages, int wanted, BatchOptions batch)
    {
        if (Letters.Length == 0)
        {
            return [];
        }

        int count = int.CreateSaturating(SpareCandidates + ((long)CandidatesPerHit * wanted));
        IEnumerable<(int Page, int Line)> lines = LetterSearch.Find(pages, Letters, count, batch).Select(each => (each.Page, each.Line));
        List<Detection> Match((int Page, int Line)[] some)
        {
            var scanner = new CtcScanner(Letters);
            return [.. some.SelectMany(each => Detect(pages.Line(each.Page, each.Line), scanner).Found)];
        }

        return Detection.Rank(Batch.Map(lines.Distinct().Order().Chunk(256), Match, batch).SelectMany(found => found));
    }

    public float? DistanceAt(Detection place) => Letters.Length == 0 ? null : Detect(place.Line, _scanners.Value!).Found.Where(place.Overlaps).MinBy(each => each.Distance)?.Distance;

    /// <summary>The best detection that overlaps a place, and how to trace the pairs of frames that gave it.</summary>
    public (Detection Detection, List<FramePair> Pairs)? AlignAt(Detection place)
    {
        if (Letters.Length == 0)
        {
            return null;
        }

        (List<Detection> found, FrameWarping warping) = Detect(place.Line, _scanners.Value!);
        return found.Where(place.Overlaps).MinBy(each => each.Distance) is { } best
            ? (best, warping.Trace(best.Span.To + _context.After - 1).ConvertAll(pair => pair with { Example = Span.From + pair.Example }))
            : null;
    }

    private ThreadLocal<CtcScanner> _scanners => field ??= new(() => new CtcScanner(Letters));

    /// <summary>For each frame: the nats by which a separator there is less likely than the likeliest symbol.</summary>
    private static float[] SeparatorCosts(LetterFrames line)
    {
        float[] costs = new float[line.Count];
        int frame = -1;
        foreach (Hypothesis each in line.Hypotheses)
        {
            if (each.Cost == 0)
            {
                costs[++frame] = Knob8;
            }

            if (each.Symbol != 0 && LineSymbols.IsSeparator(line.Symbols[each.Symbol]))
            {
                costs[frame] = Math.Min(costs[frame], each.Cost / Hypothesis.CostsPerNat);
            }
        }

        return costs;
    }

    private const float Knob8 = 8;

    /// <summary>For each frame, the least cost of a word's edge just before it, or just after it: a separator, with blanks between.</summary>
    private static float[] EdgeCosts(LetterFrames line, float[] separators, bool before)
    {
        float[] blanks = new float[line.Count], edges = new float[line.Count];
        int frame = -1;
        foreach (Hypothesis each in line.Hypotheses)
        {
            frame += each.Cost == 0 ? 1 : 0;
            blanks[frame] = each.Symbol == 0 ? each.Cost / Hypothesis.CostsPerNat : each.Cost == 0 ? Knob8 : blanks[frame];
        }

        float cost = 0;
        for (int step = 0; step < line.Count; step++)
        {
            int at = before ? step : line.Count - 1 - step;
            edges[at] = cost;
            cost = Math.Min(separators[at], cost + blanks[at]);
        }

        return edges;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (List<Detection> Found, FrameWarping Warping) Detect(IndexedLine line, CtcScanner scanner)
    {
        LetterFrames letters = line.Frames.Letters;
        float[] separators = SeparatorCosts(letters);
        (float[] before, float[] after) = (EdgeCosts(letters, separators, before: true), EdgeCosts(letters, separators, before: false));
        float pairs = 2 * Span.Length;
        float[] startCosts = new float[letters.Count];
        for (int frame = 0; frame < startCosts.Length && _hasSeparator.Before; frame++)
        {
            startCosts[frame] = pairs * EdgeWeight * Math.Min(before[frame], before[Math.Min(frame + _context.Before, letters.Count - 1)]);
        }

        var warping = new FrameWarping(Embedding.Unpack(line.Features.Embedding) * _frames, startCosts);
        ReadOnlySpan<double> ends = scanner.Scan(letters);
        float[] totals = new float[letters.Count];
        for (int frame = 0; frame < totals.Length; frame++)
        {
            float edge = _hasSeparator.After ? Math.Min(after[frame], after[Math.Max(0, frame - _context.After)]) : 0;
            totals[frame] = (warping.Totals[frame] / pairs) + (EdgeWeight * edge);
        }

        var found = new List<Detection>();
        for (int last = 0; last < totals.Length; last++)
        {
            var span = new WordSpan(warping.Starts[last] + _context.Before, last + 1 - _context.After);
            if (span.Length > 0 && (last == 0 || totals[last] < totals[last - 1]) && (last + 1 == totals.Length || totals[last] <= totals[last + 1]))
            {
                int end = span.To;
                // The separator follows after any number of blanks.
                double odds = 0;
                for (int at = Math.Max(0, end - 1); at < ends.Length && (at <= end + SeparatorReach || (at <= end + 12 && after[at - 1] <= after[Math.Min(end, letters.Count - 1)] && separators[at - 1] > 0)); at++)
                {
                    odds += ends[at];
                }

                float letterCost = Math.Clamp((float)-Math.Log(odds) / Letters.Length, LetterFloor, WorstLetterCost);
                float distance = Math.Max(0, totals[last] + (LetterWeight * letterCost)) / _threshold;
                if (distance < Hopeless)
                {
                    found.Add(new Detection(line, span, distance));
                }
            }
        }

        return (found, warping);
    }

    private static readonly float LetterFloor = Knob.Of("lfloor", -1);
    private const float Hopeless = 100;
}
