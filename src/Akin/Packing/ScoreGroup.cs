using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin;

/// <summary>
/// The kernel for any costs: each lane holds one reference's largest total gain, in the narrowest type that fits.
/// </summary>
/// <remarks>
/// S(i, j) is the greatest of S(i-1, j-1) + gain, S(i-1, j) and S(i, j-1): three operations a cell, since gaps are free
/// (see <see cref="EditCosts.Gain"/>). Padding gains nothing, so it changes no score.
/// </remarks>
internal sealed class ScoreGroup<TLanes, T> : LaneGroup
    where TLanes : unmanaged, ILanes<TLanes, T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly GroupPlan _plan;
    private readonly long[] _insertionTotals;

    // For each column: the insertions saved by starting after it and by ending after it, and the lanes that may end there.
    private readonly TLanes[] _startCredits;
    private readonly TLanes[] _endCredits;
    private readonly TLanes[] _mayEnd;

    // The gains by strip, source symbol and column. Where they would take too much memory, each query works out its own.
    private readonly TLanes[]? _profile;

    public ScoreGroup(GroupPlan plan, bool keepProfile)
        : base(plan)
    {
        _plan = plan;
        _insertionTotals = new long[Members.Length];
        _startCredits = new TLanes[Strips * StripColumns];
        _endCredits = new TLanes[Strips * StripColumns];
        _mayEnd = new TLanes[Strips * StripColumns];
        for (int lane = 0; lane < Members.Length; lane++)
        {
            PackEnds(lane);
        }

        if (keepProfile)
        {
            int[] alphabet = [.. Enumerable.Range(0, plan.Costs.SourceAlphabet)];
            _profile = new TLanes[Strips * alphabet.Length * StripColumns];
            for (int strip = 0; strip < Strips; strip++)
            {
                FillGains(strip, alphabet, KeptGains(strip));
            }
        }
    }

    public override void Measure(LaneQuery query, Span<long> ticks)
    {
        using var edge = new Scratch<TLanes>(query.Rows.Length);
        using var ownGains = new Scratch<TLanes>(query.Distinct.Length * StripColumns);
        edge.Span.Clear();
        Span<TLanes> scores = stackalloc TLanes[StripColumns];
        TLanes best = default;
        for (int strip = 0, first = 0; strip < Strips; strip++, first += StripColumns)
        {
            TLanes corner = strip == 0 ? default : _startCredits[first - 1];
            _startCredits.AsSpan(first, StripColumns).CopyTo(scores);
            if (_profile is null)
            {
                FillGains(strip, query.Distinct, ownGains.Span);
                Descend(query.Rows, ownGains.Span, corner, edge.Span, scores);
            }
            else
            {
                Descend(query.Codes, KeptGains(strip), corner, edge.Span, scores);
            }

            for (int k = 0; k < StripColumns; k++)
            {
                best = TLanes.Max(best, (scores[k] + _endCredits[first + k]) & _mayEnd[first + k]);
            }
        }

        for (int lane = 0; lane < Members.Length; lane++)
        {
            ticks[lane] = query.DeletionTotal + _insertionTotals[lane] - long.CreateTruncating(Lane(ref best, lane));
        }
    }

    /// <summary>Carries a strip's scores from the top row to the bottom one, replacing its left edge with its right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Descend(
        ReadOnlySpan<int> rows, ReadOnlySpan<TLanes> gains, TLanes corner, Span<TLanes> edge, Span<TLanes> scores)
    {
        (TLanes s0, TLanes s1, TLanes s2, TLanes s3) = (scores[0], scores[1], scores[2], scores[3]);
        ref TLanes left = ref MemoryMarshal.GetReference(edge[..rows.Length]);
        foreach (int symbol in rows)
        {
            ref TLanes gain = ref Unsafe.Add(ref MemoryMarshal.GetReference(gains), (uint)symbol * StripColumns);
            s3 = TLanes.Max(s3, s2 + Unsafe.Add(ref gain, 3));
            s2 = TLanes.Max(s2, s1 + Unsafe.Add(ref gain, 2));
            s1 = TLanes.Max(s1, s0 + Unsafe.Add(ref gain, 1));
            s0 = TLanes.Max(s0, corner + gain);
            corner = left;
            s0 = TLanes.Max(s0, corner);
            s1 = TLanes.Max(s1, s0);
            s2 = TLanes.Max(s2, s1);
            left = s3 = TLanes.Max(s3, s2);
            left = ref Unsafe.Add(ref left, 1);
        }

        (scores[0], scores[1], scores[2], scores[3]) = (s0, s1, s2, s3);
    }

    private static ref T Lane(ref TLanes vector, int lane) => ref Lanes.At<TLanes, T>(ref vector, lane);

    private Span<TLanes> KeptGains(int strip)
    {
        int length = _plan.Costs.SourceAlphabet * StripColumns;
        return _profile.AsSpan(strip * length, length);
    }

    private void FillGains(int strip, int[] sourceCodes, Span<TLanes> gains)
    {
        gains.Clear();
        for (int lane = 0; lane < Members.Length; lane++)
        {
            int columns = Math.Min(StripColumns, _plan.Columns(lane) - (strip * StripColumns));
            for (int k = 0; k < columns; k++)
            {
                int target = _plan.Code(lane, (strip * StripColumns) + k);
                for (int symbol = 0; symbol < sourceCodes.Length; symbol++)
                {
                    Lane(ref gains[(symbol * StripColumns) + k], lane) =
                        T.CreateTruncating(_plan.Costs.Gain(sourceCodes[symbol], target));
                }
            }
        }
    }

    private void PackEnds(int lane)
    {
        long Insertion(int column) => _plan.Costs.Insertion(_plan.Code(lane, column));
        long remaining = _insertionTotals[lane] = Enumerable.Range(0, _plan.Columns(lane)).Sum(Insertion);
        long skipped = 0;
        for (int column = 0; column < _plan.Columns(lane); column++)
        {
            remaining -= Insertion(column);
            skipped += column < _plan.Skippable(lane) ? Insertion(column) : 0;
            Lane(ref _startCredits[column], lane) = T.CreateTruncating(skipped);
            if (column >= _plan.References[lane].Length - 1)
            {
                Lane(ref _endCredits[column], lane) = T.CreateTruncating(remaining);
                Lane(ref _mayEnd[column], lane) = T.AllBitsSet;
            }
        }
    }
}
