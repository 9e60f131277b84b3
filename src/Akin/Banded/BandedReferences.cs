namespace Akin;

/// <summary>
/// Sequences of one length and dimension, packed for a <see cref="BandedDistance"/>. Safe from several threads.
/// </summary>
internal sealed class BandedReferences
{
    private readonly BandedGroup[] _groups;
    private readonly int _lanes;
    private readonly (int Count, int Dimension) _size;

    public BandedReferences(BandedDistance distance, IReadOnlyList<ByteVectors> references, LaneWidth width)
    {
        (_lanes, _size) = (Lanes.Count<float>(width), (references[0].Count, references[0].Dimension));
        BandedGroup Pack(ByteVectors[] members) => Lanes.Run(width, new Packing(distance, members));
        _groups = [.. references.Select(Checked).Chunk(_lanes).Select(Pack)];
    }

    /// <summary>Writes the distances to the first references, as many as the span holds.</summary>
    public void Measure(ByteVectors query, Span<float> distances)
    {
        float[] rows = BandedGroup.Extend(Checked(query));
        for (int first = 0; first < distances.Length; first += _lanes)
        {
            _groups[first / _lanes].Measure(rows, distances.Slice(first, Math.Min(_lanes, distances.Length - first)));
        }
    }

    // The kernels do not check their bounds.
    private ByteVectors Checked(ByteVectors sequence) =>
        (sequence.Count, sequence.Dimension) == _size && sequence.Count % BandedGroup.BlockRows == 0
            ? sequence
            : throw new ArgumentException(
                $"The sequences need one dimension and one length, a multiple of {BandedGroup.BlockRows}.");

    private sealed class Packing(BandedDistance distance, ByteVectors[] members) : ILaneWork<float, BandedGroup>
    {
        public BandedGroup Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> => new BandedGroup<TLanes>(distance, members);
    }
}
