using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin;

/// <summary>
/// The kernel for unit gaps: every bit of a vector is a different reference, so 256 cells take 8 logic operations, with
/// none of the shifts and carries that Myers' algorithm needs. The differences along the bottom row add up to the score.
/// </summary>
internal sealed class BitSlicedGroup<TLanes, TCell> : LaneGroup
    where TLanes : unmanaged, ILanes<TLanes, ulong>
    where TCell : struct, ISlicedCell<TLanes>
{
    private readonly SlicedAlphabet _alphabet;
    private readonly int[] _lengths;

    // By strip, plane, column and bit of the gain.
    private readonly TLanes[] _planes;

    // For each column, the lanes in which a path may start after it, must reach it, and may have ended before it.
    private readonly TLanes[] _skippable;
    private readonly TLanes[] _required;
    private readonly TLanes[]? _optional;

    public BitSlicedGroup(GroupPlan plan, SlicedAlphabet alphabet)
        : base(plan)
    {
        _alphabet = alphabet;
        _lengths = Array.ConvertAll(plan.References, reference => reference.Length);
        _planes = new TLanes[checked(Strips * alphabet.Planes * PlaneLength)];
        _skippable = Reaching(plan.Skippable);
        _required = Reaching(lane => _lengths[lane]);
        _optional = plan.Cyclic ? [.. Reaching(plan.Columns).Zip(_required, TLanes.AndNot)] : null;
        Pack(plan);
    }

    private static int PlaneLength => StripColumns * TCell.GainBits;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Measure(LaneQuery query, Span<long> ticks)
    {
        using var planes = new Scratch<int>(query.Distinct.Length * _alphabet.Factors);
        for (int symbol = 0; symbol < query.Distinct.Length; symbol++)
        {
            _alphabet.PlanesOf(query.Distinct[symbol], planes.Span[(symbol * _alphabet.Factors)..]);
        }

        using var gains = new Scratch<TLanes>(query.Distinct.Length * PlaneLength);
        using var edge = new Scratch<Difference>(query.Rows.Length);
        edge.Span.Fill(new Difference { AtLeastOne = TCell.FlatDown });
        Span<Difference> across = stackalloc Difference[StripColumns];

        // A score is at most 2 for each column. The excess is how far the bottom row has risen above its least value.
        int counterBits = BitOperations.Log2((uint)Longest) + 3;
        var score = new SlicedCounter<TLanes>(stackalloc TLanes[counterBits]);
        var excess = new SlicedCounter<TLanes>(stackalloc TLanes[counterBits - 2]);
        for (int strip = 0, first = 0; strip < Strips; strip++, first += StripColumns)
        {
            FillGains(strip, planes.Span, gains.Span);
            Descend(query.Rows, gains.Span, _skippable.AsSpan(first, StripColumns), edge.Span, across);
            for (int k = 0; k < StripColumns; k++)
            {
                TLanes atLeastOne = across[k].AtLeastOne & _required[first + k];
                if (_optional is not null && first + k >= Shortest)
                {
                    TLanes optional = _optional[first + k];
                    atLeastOne |= excess.Step(up: TLanes.AndNot(optional, across[k].AtLeastOne), down: optional & across[k].Two);
                }

                score.Add(atLeastOne, across[k].Two & _required[first + k]);
            }
        }

        for (int lane = 0; lane < _lengths.Length; lane++)
        {
            ticks[lane] = query.Rows.Length + _lengths[lane];
        }

        score.SubtractFrom(ticks, _lengths.Length);
    }

    /// <summary>Carries a strip from the top row to the bottom one, replacing its left edge with its right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Descend(
        ReadOnlySpan<int> rows,
        ReadOnlySpan<TLanes> gains,
        ReadOnlySpan<TLanes> skippable,
        Span<Difference> edge,
        Span<Difference> across)
    {
        TLanes one0 = skippable[0], one1 = skippable[1], one2 = skippable[2], one3 = skippable[3];
        TLanes two0 = default, two1 = default, two2 = default, two3 = default;
        ref Difference down = ref MemoryMarshal.GetReference(edge[..rows.Length]);
        foreach (int symbol in rows)
        {
            ref TLanes gain = ref Unsafe.Add(ref MemoryMarshal.GetReference(gains), (uint)(symbol * PlaneLength));
            TLanes down1 = down.AtLeastOne, down2 = down.Two;
            TCell.Step(ref gain, ref down1, ref down2, ref one0, ref two0);
            TCell.Step(ref Unsafe.Add(ref gain, TCell.GainBits), ref down1, ref down2, ref one1, ref two1);
            TCell.Step(ref Unsafe.Add(ref gain, 2 * TCell.GainBits), ref down1, ref down2, ref one2, ref two2);
            TCell.Step(ref Unsafe.Add(ref gain, 3 * TCell.GainBits), ref down1, ref down2, ref one3, ref two3);
            down.AtLeastOne = down1;
            down.Two = down2;
            down = ref Unsafe.Add(ref down, 1);
        }

        (across[0].AtLeastOne, across[1].AtLeastOne, across[2].AtLeastOne, across[3].AtLeastOne) = (one0, one1, one2, one3);
        (across[0].Two, across[1].Two, across[2].Two, across[3].Two) = (two0, two1, two2, two3);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillGains(int strip, ReadOnlySpan<int> planes, Span<TLanes> gains)
    {
        ReadOnlySpan<TLanes> stored = _planes.AsSpan(strip * _alphabet.Planes * PlaneLength);
        int factors = _alphabet.Factors;
        for (int next = 0; next < planes.Length; gains = gains[PlaneLength..])
        {
            Span<TLanes> gain = gains[..PlaneLength];
            stored.Slice(planes[next++] * PlaneLength, PlaneLength).CopyTo(gain);
            for (int factor = 1; factor < factors; factor++)
            {
                ReadOnlySpan<TLanes> plane = stored.Slice(planes[next++] * PlaneLength, PlaneLength);
                for (int k = 0; k < PlaneLength; k++)
                {
                    gain[k] &= plane[k];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pack(GroupPlan plan)
    {
        // Lanes are sorted by length, so those that reach a column are the last so many.
        Span<byte> planes = MemoryMarshal.AsBytes(_planes.AsSpan());
        int vectorBytes = Unsafe.SizeOf<TLanes>();
        for (int column = 0, firstLane = 0; column < plan.Columns(Members.Length - 1); column++)
        {
            while (plan.Columns(firstLane) <= column)
            {
                firstLane++;
            }

            int start = (column / StripColumns * _alphabet.Planes * PlaneLength) + (column % StripColumns * TCell.GainBits);
            for (int lane = firstLane; lane < Members.Length; lane++)
            {
                foreach ((int plane, int bit) in _alphabet.BitsOf(plan.Code(lane, column)))
                {
                    planes[((start + (plane * PlaneLength) + bit) * vectorBytes) + (lane >> 3)] |= (byte)(1 << (lane & 7));
                }
            }
        }
    }

    /// <summary>For each column, the lanes that reach it if each reaches so many columns.</summary>
    private TLanes[] Reaching(Func<int, int> columns)
    {
        var masks = new TLanes[Strips * StripColumns];
        for (int lane = 0; lane < Members.Length; lane++)
        {
            if (columns(lane) > 0)
            {
                Lanes.At<TLanes, byte>(ref masks[columns(lane) - 1], lane / 8) |= (byte)(1 << (lane % 8));
            }
        }

        for (int column = masks.Length - 2; column >= 0; column--)
        {
            masks[column] |= masks[column + 1];
        }

        return masks;
    }

    /// <summary>A difference between neighbouring scores, as <see cref="ISlicedCell{TLanes}"/> writes it.</summary>
    private struct Difference
    {
        public TLanes AtLeastOne;
        public TLanes Two;
    }
}
