using System.Collections.Concurrent;
using System.Numerics.Tensors;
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
    private static readonly int SpareCandidates = (int)Knob.Of("spare", 400);
    private const int CandidatesPerHit = 2;

    // Frames on each side of the first and the last letter that belong to the example.
    private static readonly int Context = (int)Knob.Of("context", 1);

    // A word is at most so many times shorter than the example.
    private const float MostSqueezing = 1.7f;

    // Against the mean cosine distance of the frames: a nat for each letter, and a nat of doubt about a separator.
    private static readonly float LetterWeight = Knob.Of("lw", 0.05f);
    private static readonly float EdgeWeight = Knob.Of("ew", 0.01f);

    // In nats for each letter. Beyond this a reading is simply another, and says nothing more.
    private static readonly float WorstLetterCost = Knob.Of("lcap", 4);
    private static readonly float BestLetterCost = Knob.Of("lfloor", -1);

    // The largest distance of a match of five letters, and the power of the length by which it grows.
    private static readonly float Threshold = Knob.Of("thr", 0.3f);
    private static readonly float ThresholdGrowth = Knob.Of("grow", 0.2f);
    private static readonly float Rel = Knob.Of("rel", 0);

    private readonly Matrix _frames;
    private readonly float _threshold;
    private readonly (int Before, int After) _context;
    private readonly (float Before, float After) _edgeWeights;
    private readonly ConcurrentBag<CtcScanner> _idleScanners = [];

    /// <param name="line">The example's line.</param>
    /// <param name="word">The example.</param>
    public ExampleQuery(EncodedLine line, WordSpan word)
    {
        Letters = LetterPattern.Read(line.Letters, word);
        Span = new WordSpan(Math.Max(0, word.From - Context), Math.Min(line.Letters.Count, word.To + Context));
        _context = (word.From - Span.From, Span.To - word.To);
        _frames = Embedding.Unpack(line.Embedding.AsSpan(Span.From * Embedding.FrameBytes, Span.Length * Embedding.FrameBytes))
            .Transpose();
        _threshold = Threshold * MathF.Pow(Math.Clamp(Letters.Length, 1, 12) / 5f, ThresholdGrowth);

        // A box around part of a word asks for that part within other words too.
        float WeightAt(int edge) => line.Letters.Words().Any(whole => whole.From < edge && edge < whole.To) ? 0 : EdgeWeight;
        _edgeWeights = (WeightAt(word.From), WeightAt(word.To));
    }

    public ExampleQuery(Detection example)
        : this(new EncodedLine(example.Line.Frames.Letters, example.Line.Features.Embedding), example.Span)
    {
    }

    /// <summary>Whether all lines are compared frame by frame, to measure what choosing among them loses.</summary>
    public bool IsExhaustive { get; init; }

    private LetterPattern Letters { get; }

    /// <summary>The frames that are compared.</summary>
    private WordSpan Span { get; }

    public List<Detection> Find(NeuralPages pages, int wanted, BatchOptions batch)
    {
        int count = IsExhaustive ? int.MaxValue : int.CreateSaturating(SpareCandidates + ((long)CandidatesPerHit * wanted));
        IEnumerable<(int Page, int Line)> lines =
            LetterSearch.Find(pages, Letters, count, batch).Select(each => (each.Page, each.Line)).Distinct().Order();
        IEnumerable<Detection> all = Batch.Map(lines, each => Detect(pages.Line(each.Page, each.Line)).Found, batch).SelectMany(x => x);
        return Detection.Rank(all.OrderBy(each => each.Distance).Take(int.CreateSaturating(2L * count)));
    }

    public float? DistanceAt(Detection place) => Best(Detect(place.Line).Found, place)?.Distance;

    /// <summary>The best detection that overlaps a place, and the pairs of frames that gave it.</summary>
    public (Detection Detection, List<FramePair> Pairs)? AlignAt(Detection place)
    {
        (List<Detection> found, FrameWarping warping) = Detect(place.Line);
        return Best(found, place) is { } best
            ? (best, warping.Trace(best.Span.To + _context.After - 1).ConvertAll(pair => pair with { Example = Span.From + pair.Example }))
            : null;
    }

    private static Detection? Best(List<Detection> found, Detection place) => found.Where(place.Overlaps).MinBy(each => each.Distance);

    /// <summary>Every place in a line at which a warping path ends that is cheaper than its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (List<Detection> Found, FrameWarping Warping) Detect(IndexedLine line)
    {
        // A path pays once for each frame of the example, and about as often for the line's.
        (LetterFrames letters, float pairs) = (line.Frames.Letters, 2 * Span.Length);
        (var edges, float[] starts, float[] totals) = (new EdgeCosts(letters), new float[letters.Count], new float[letters.Count]);
        for (int frame = 0; frame < starts.Length; frame++)
        {
            float before = Math.Min(edges.Before[frame], edges.Before[Math.Min(frame + _context.Before, starts.Length - 1)]);
            starts[frame] = pairs * _edgeWeights.Before * before;
            totals[frame] = _edgeWeights.After * Math.Min(edges.After[frame], edges.After[Math.Max(0, frame - _context.After)]);
        }

        var warping = new FrameWarping(Embedding.Unpack(line.Features.Embedding) * _frames, starts);
        TensorPrimitives.MultiplyAdd<float>(warping.Totals, 1 / pairs, totals, totals);

        CtcScanner scanner = _idleScanners.TryTake(out CtcScanner? idle) ? idle : new CtcScanner(Letters);
        ReadOnlySpan<double> ends = scanner.Scan(letters);
        var found = new List<Detection>();
        for (int last = 0; last < totals.Length; last++)
        {
            var word = new WordSpan(warping.Starts[last] + _context.Before, last + 1 - _context.After);
            bool isLocalBest = (last == 0 || totals[last] < totals[last - 1]) && (last + 1 == totals.Length || totals[last] <= totals[last + 1]);
            if (isLocalBest && word.Length > 0 && MostSqueezing * (last + 1 - warping.Starts[last]) >= Span.Length)
            {
                // The separator after the word may follow any number of blanks.
                int farthest = Math.Min(ends.Length - 1, edges.NextSymbol(word.To) + LetterSearch.SameEnd);
                double odds = TensorPrimitives.Sum(ends[(word.To - 1)..(farthest + 1)]);
                float letterCost = Math.Clamp((float)-Math.Log(odds) / Letters.Length, BestLetterCost, WorstLetterCost) - BestLetterCost;
                found.Add(new Detection(line, word, (totals[last] + (LetterWeight * letterCost)) / _threshold));
            }
        }

        _idleScanners.Add(scanner);
        return (found, warping);
    }
}
