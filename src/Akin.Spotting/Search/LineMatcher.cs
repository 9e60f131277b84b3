using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Spotting;

/// <summary>The exact second pass: lays patterns along a stretch of one line, at full resolution.</summary>
internal sealed class LineMatcher
{
    // In frames: ends closer than this belong to one place, and a lead may be this far from the true end.
    private const int SamePlace = 5;

    // A word is looked for in a stretch at most so many times the pattern's length.
    private const float LongestStretch = 1.45f;

    private readonly int _page;
    private readonly int _line;
    private readonly Passage _stretch;
    private readonly Passage _context;
    private readonly Matrix _frames;
    private readonly WordEdges[] _edges;
    private readonly int _firstEnd;

    private LineMatcher(Catalogue book, int page, int line, Passage stretch, int context, int firstEnd)
    {
        (_page, _line, _stretch, _firstEnd) = (page, line, stretch, firstEnd - stretch.From);
        _context = stretch.Widen(context);
        _frames = _context.Frames();
        _edges = [.. book.Pages[page].Sketch.EdgesOf(line)[stretch.From..stretch.To]];
    }

    /// <summary>For words about as long as the pattern that end near a frame.</summary>
    public static LineMatcher Near(Catalogue book, int page, int line, TextLine text, int end, IPattern pattern)
    {
        int from = Math.Max(0, end - SamePlace - (int)(LongestStretch * pattern.Rows));
        var stretch = new Passage(text, from, Math.Min(FrameFeatures.Count(text.Ink), end + SamePlace));
        return new LineMatcher(book, page, line, stretch, pattern.Context, end - SamePlace);
    }

    /// <summary>For words about as long as the pattern that end where a finding does.</summary>
    public static LineMatcher Near(Catalogue book, Finding found, IPattern pattern) =>
        Near(book, found.Page, found.Line, found.Passage.Line, found.Passage.To, pattern);

    /// <summary>For words anywhere in the line.</summary>
    public static LineMatcher Whole(Catalogue book, int page, int line, TextLine text) =>
        new(book, page, line, new Passage(text, 0, FrameFeatures.Count(text.Ink)), 0, 0);

    public Finding? Best(IPattern pattern) => Match(pattern).MinBy(found => found.Distance);

    /// <summary>Every place that is better than those around it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Finding> Match(IPattern pattern)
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

        var findings = new List<Finding>();
        for (int last = 0; last < totals.Length; last++)
        {
            if (IsLocalBest(totals, last))
            {
                RowPath path = trellis.Trace(costs, last);
                float doubt = WordEdges.Doubt(_edges[path.Frames[0]].Before) + WordEdges.Doubt(_edges[last].After);
                Passage passage = _stretch with { From = _stretch.From + path.Frames[0], To = _stretch.From + last + 1 };
                findings.Add(new Finding(_page, _line, passage, scoring.Distance(path.Costs, doubt)) { Path = path });
            }
        }

        return findings;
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
