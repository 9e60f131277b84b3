using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>The exact second pass: aligns patterns with a stretch of one line by time warping, at full resolution.</summary>
internal sealed class LineMatcher
{
    // In frames: the radius of non-maximum suppression, and how far a candidate may be from the true end.
    private const int SamePlace = 5;

    // The longest stretch that is searched, as a multiple of the pattern's length.
    private const float LongestStretch = 1.45f;

    private readonly int _page;
    private readonly int _line;
    private readonly LineSpan _stretch;
    private readonly LineSpan _context;
    private readonly Matrix _frames;
    private readonly WordEdges[] _edges;
    private readonly int _firstEnd;

    private LineMatcher(GradientPages book, int page, int line, LineSpan stretch, int context, int firstEnd)
    {
        (_page, _line, _stretch, _firstEnd) = (page, line, stretch, firstEnd - stretch.From);
        _context = stretch.Widen(context);
        _frames = _context.Frames();
        _edges = [.. book.Frames(page).EdgesOf(line)[stretch.From..stretch.To]];
    }

    /// <summary>For words about as long as the pattern that end near a frame.</summary>
    public static LineMatcher Near(GradientPages book, int page, int line, TextLine text, int end, IPattern pattern)
    {
        int from = Math.Max(0, end - SamePlace - (int)(LongestStretch * pattern.Rows));
        var stretch = new LineSpan(text, from, Math.Min(FrameFeatures.Count(text.Ink), end + SamePlace));
        return new LineMatcher(book, page, line, stretch, pattern.Context, end - SamePlace);
    }

    /// <summary>For words about as long as the pattern that end where a detection does.</summary>
    public static LineMatcher Near(GradientPages book, Detection found, IPattern pattern) =>
        Near(book, found.Page, found.Line, found.Span.Line, found.Span.To, pattern);

    /// <summary>For words anywhere in the line.</summary>
    public static LineMatcher Whole(GradientPages book, int page, int line, TextLine text) =>
        new(book, page, line, new LineSpan(text, 0, FrameFeatures.Count(text.Ink)), 0, 0);

    public Detection? Best(IPattern pattern) => Match(pattern).MinBy(found => found.Distance);

    /// <summary>Every local minimum of the distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Detection> Match(IPattern pattern)
    {
        PatternScoring scoring = pattern.Scoring;
        Matrix costs = pattern.Costs(_frames, _context.From, _stretch.From, _stretch.To);
        var trellis = new Trellis([.. Enumerable.Repeat(scoring.WarpCost, pattern.Rows)], scoring.WarpCost, costs.Rows);
        float[] totals = new float[costs.Rows];
        for (int frame = 0; frame < totals.Length; frame++)
        {
            float total = trellis.Advance(costs.Vectors(frame), scoring.EdgeCost * WordEdges.Doubt(_edges[frame].Before));
            totals[frame] = frame < _firstEnd
                ? float.PositiveInfinity
                : total + (scoring.EdgeCost * WordEdges.Doubt(_edges[frame].After));
        }

        var detections = new List<Detection>();
        for (int last = 0; last < totals.Length; last++)
        {
            if (IsLocalBest(totals, last))
            {
                RowPath path = trellis.Trace(costs, last);
                float doubt = WordEdges.Doubt(_edges[path.Frames[0]].Before) + WordEdges.Doubt(_edges[last].After);
                LineSpan span = _stretch with { From = _stretch.From + path.Frames[0], To = _stretch.From + last + 1 };
                detections.Add(new Detection(_page, _line, span, scoring.Distance(path.Costs, doubt)) { Path = path });
            }
        }

        return detections;
    }

    private static bool IsLocalBest(float[] totals, int at)
    {
        for (int other = Math.Max(0, at - SamePlace); other <= Math.Min(totals.Length - 1, at + SamePlace); other++)
        {
            if (totals[other] < totals[at] || (totals[other] == totals[at] && other < at))
            {
                return false;
            }
        }

        return float.IsFinite(totals[at]);
    }
}
