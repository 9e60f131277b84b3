using System.Collections.Concurrent;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>
/// A word as it is written somewhere. Its likely letters choose the lines to look at, and there its frames are warped along
/// the line's. <see cref="ExampleScoring"/> weighs the evidence into a distance.
/// </summary>
internal sealed class ExampleQuery : IWordQuery
{
    // So many candidates name the lines that are compared frame by frame, and so many more for each hit that is wanted.
    private const int SpareCandidates = 300;
    private const int CandidatesPerHit = 2;

    // Frames on each side of the first and the last letter that belong to the example.
    private const int Context = 1;

    // A word is at most so many times shorter than the example.
    private const float MostSqueezing = 1.7f;

    // Stands in for the warping's cost where embeddings cannot be compared. It is about that of a match.
    private const float UsualWarpingCost = 0.3f;

    private readonly long? _model;
    private readonly LetterPattern _letters;
    private readonly WordSpan _span;
    private readonly Matrix _frames;
    private readonly (int Before, int After) _context;
    private readonly (float Before, float After) _edgeWeights;
    private readonly double _ownCost;
    private readonly ConcurrentBag<CtcScanner> _idleScanners = [];

    /// <param name="line">The example's line.</param>
    /// <param name="word">The example.</param>
    /// <param name="model">What encoded it, as in <see cref="IndexedLine.Model"/>.</param>
    /// <param name="isOneWord">Whether it is known to be one whole word. Else it may be a phrase, or part of a word.</param>
    public ExampleQuery(EncodedLine line, WordSpan word, long? model, bool isOneWord = false)
    {
        (_model, _letters) = (model, LetterPattern.Read(line.Letters, word, isOneWord));
        _span = new WordSpan(Math.Max(0, word.From - Context), Math.Min(line.Letters.Count, word.To + Context));
        _context = (word.From - _span.From, _span.To - word.To);
        Range bytes = (_span.From * Embedding.FrameBytes)..(_span.To * Embedding.FrameBytes);
        _frames = Embedding.Unpack(line.Embedding.AsSpan(bytes)).Transpose();
        _ownCost = LetterCost(Scan(line.Letters), new EdgeCosts(line.Letters), word);

        // A box around part of a word asks for that part within other words too.
        bool IsWithinWord(int edge) => line.Letters.Words().Any(whole => whole.From < edge && edge < whole.To);
        float WeightAt(int edge) => !isOneWord && IsWithinWord(edge) ? 0 : ExampleScoring.WarpingCostPerEdgeNat;
        _edgeWeights = (WeightAt(word.From), WeightAt(word.To));
    }

    public ExampleQuery(Detection example, bool isOneWord = false)
        : this(example.Line.Encoded, example.Span, example.Line.Model, isOneWord)
    {
    }

    /// <summary>Whether all lines are compared frame by frame, to measure what choosing among them loses.</summary>
    public bool IsExhaustive { get; init; }

    public List<Detection> Find(NeuralPages pages, int wanted, BatchOptions batch)
    {
        int count = IsExhaustive ? int.MaxValue : int.CreateSaturating(SpareCandidates + ((long)CandidatesPerHit * wanted));
        List<Candidate> candidates = LetterSearch.Find(pages, Enumerable.Range(0, pages.Count), _letters, count, batch);
        IEnumerable<(int Page, int Line)> lines = candidates.Select(each => (each.Page, each.Line)).Distinct().Order();
        IEnumerable<List<Detection>> found = Batch.Map(lines, each => Detect(pages.Line(each.Page, each.Line)), batch);
        return Detection.Rank(found.SelectMany(some => some).OrderBy(each => each.Distance).Take(count));
    }

    public float? DistanceAt(Detection place) => Best(Detect(place.Line), place)?.Distance;

    /// <summary>The best detection that overlaps a place, and the pairs of frames that gave it.</summary>
    public (Detection Detection, List<FramePair> Pairs)? AlignAt(Detection place)
    {
        (List<Detection> found, FrameWarping warping) = DetectByWarping(place.Line);
        if (Best(found, place) is not { } best)
        {
            return null;
        }

        List<FramePair> pairs = warping.Trace(best.Span.To + _context.After - 1);
        return (best, pairs.ConvertAll(pair => pair with { Example = _span.From + pair.Example }));
    }

    private static Detection? Best(List<Detection> found, Detection place) =>
        found.Where(place.Overlaps).MinBy(each => each.Distance);

    /// <summary>The nats of the pattern's ending with some frames. Its separator may follow any number of blanks.</summary>
    private static double LetterCost(ReadOnlySpan<double> ends, EdgeCosts edges, WordSpan word)
    {
        int farthest = Math.Min(ends.Length - 1, edges.NextSymbol(word.To) + LetterSearch.SameEnd);
        return -Math.Log(double.Epsilon + TensorPrimitives.Sum(ends[(word.To - 1)..(farthest + 1)]));
    }

    private static bool IsLocalMinimum(float[] totals, int at) =>
        (at == 0 || totals[at] < totals[at - 1]) && (at + 1 == totals.Length || totals[at] <= totals[at + 1]);

    /// <summary>While a book is read again after a lesson, its pages have the embeddings of two models.</summary>
    private List<Detection> Detect(IndexedLine line) =>
        line.Model == _model ? DetectByWarping(line).Found : DetectByLetters(line);

    private List<Detection> DetectByLetters(IndexedLine line)
    {
        double[] ends = Scan(line.Frames.Letters);
        return
        [
            .. from end in Enumerable.Range(0, ends.Length)
               where ends[end] > 0 && LetterSearch.IsPeak(ends, end)
               let alignment = CtcAlignment.Of(_letters, line.Frames.Letters, end)
               where alignment is not null
               let cost = -Math.Log(LetterSearch.SumAround(ends, end))
               select new Detection(line, alignment.Span, Distance(UsualWarpingCost, cost, stretch: 1)),
        ];
    }

    /// <summary>Every place in a line at which a warping path ends that is cheaper than its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (List<Detection> Found, FrameWarping Warping) DetectByWarping(IndexedLine line)
    {
        // A path pays once for each frame of the example, and about as often for the line's.
        (LetterFrames letters, float pairs) = (line.Frames.Letters, 2 * _span.Length);
        var edges = new EdgeCosts(letters);
        (float[] starts, float[] totals) = (new float[letters.Count], new float[letters.Count]);
        for (int frame = 0; frame < starts.Length; frame++)
        {
            float before = Math.Min(edges.Before[frame], edges.Before[Math.Min(frame + _context.Before, starts.Length - 1)]);
            starts[frame] = pairs * _edgeWeights.Before * before;
            totals[frame] = _edgeWeights.After * Math.Min(edges.After[frame], edges.After[Math.Max(0, frame - _context.After)]);
        }

        var warping = new FrameWarping(Embedding.Unpack(line.Features.Embedding) * _frames, starts);
        TensorPrimitives.MultiplyAdd<float>(warping.Totals, 1 / pairs, totals, totals);

        double[] ends = Scan(letters);
        var found = new List<Detection>();
        for (int last = 0; last < totals.Length; last++)
        {
            var word = new WordSpan(warping.Starts[last] + _context.Before, last + 1 - _context.After);
            float stretch = (last + 1f - warping.Starts[last]) / _span.Length;
            if (IsLocalMinimum(totals, last) && word.Length > 0 && MostSqueezing * stretch >= 1)
            {
                found.Add(new Detection(line, word, Distance(totals[last], LetterCost(ends, edges, word), stretch)));
            }
        }

        return (found, warping);
    }

    private float Distance(float warpingCost, double letterCost, float stretch) =>
        ExampleScoring.Distance(_letters.Length, warpingCost, letterCost - _ownCost, stretch);

    /// <summary>A scanner is for one thread, and its tables take longer to make than a line takes to scan.</summary>
    private double[] Scan(LetterFrames line)
    {
        CtcScanner scanner = _idleScanners.TryTake(out CtcScanner? idle) ? idle : new CtcScanner(_letters);
        double[] ends = [.. scanner.Scan(line)];
        _idleScanners.Add(scanner);
        return ends;
    }
}
