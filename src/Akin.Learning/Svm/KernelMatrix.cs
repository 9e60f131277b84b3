namespace Akin.Learning;

/// <summary>Writes or changes the values between one example and the first examples, as many as the span holds.</summary>
internal delegate void RowFiller(int example, Span<float> values);

/// <summary>
/// The values between all pairs of examples, in bounded memory. If they all fit, half are computed and mirrored.
/// Otherwise rows are computed on demand and kept in an LRU cache. Safe to read from several threads.
/// </summary>
internal sealed class KernelMatrix
{
    private const int WidestLanes = (int)LaneWidth.Bits512 / 8 / sizeof(float);

    private readonly float[]?[] _rows;
    private readonly long[] _lastUsed;
    private readonly long _capacity;
    private readonly Lock _gate = new();
    private RowFiller _fill;
    private long _clock;

    /// <param name="count">The number of examples.</param>
    /// <param name="fill">Computes a row. It is called from several threads.</param>
    /// <param name="options">Progress counts rows.</param>
    /// <param name="bytes">The most memory that rows may take. By default a third of what the process may have.</param>
    public KernelMatrix(int count, RowFiller fill, BatchOptions? options = null, long? bytes = null)
        : this(fill, count, Batch.Map(Enumerable.Range(0, count), example => Filled(fill, example), options), bytes)
    {
    }

    /// <summary>For rows that are best computed together. They reach the diagonal, and are read only if all fit.</summary>
    public KernelMatrix(RowFiller fill, int count, IEnumerable<float[]> lowerRows, long? bytes = null)
    {
        (_rows, _lastUsed, _fill) = (new float[count][], new long[count], fill);
        _capacity = Math.Max(1, (bytes ?? (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 3)) / sizeof(float) / count);
        if (IsWhole)
        {
            FillWhole(lowerRows);
        }
    }

    public int Count => _rows.Length;

    /// <summary>The rows that are in memory.</summary>
    public int Held { get; private set; }

    private bool IsWhole => _capacity >= Count;

    /// <summary>A row stays valid for its reader even after it has left the cache.</summary>
    public ReadOnlySpan<float> this[int example] => PaddedRow(example)[..Count];

    /// <summary>A length rounded up to whole vectors of any width.</summary>
    public static int Padded(int length) => (length + WidestLanes - 1) / WidestLanes * WidestLanes;

    /// <summary>A row followed by zeros.</summary>
    public ReadOnlySpan<float> PaddedRow(int example) => IsWhole ? _rows[example] : Cached(example) ?? Compute(example);

    /// <summary>A copy of the values among some examples.</summary>
    public KernelMatrix Among(int[] examples, BatchOptions? options) => new(
        examples.Length,
        (example, values) =>
        {
            ReadOnlySpan<float> row = this[examples[example]];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = row[examples[i]];
            }
        },
        options);

    /// <summary>Changes every value, present and to come. No other thread may be reading.</summary>
    public void Apply(RowFiller change)
    {
        for (int example = 0; example < Count; example++)
        {
            change(example, _rows[example] is { } row ? row.AsSpan(0, Count) : []);
        }

        _fill += change;
    }

    private static float[] Filled(RowFiller fill, int example)
    {
        float[] values = new float[example + 1];
        fill(example, values);
        return values;
    }

    private void FillWhole(IEnumerable<float[]> lowerRows)
    {
        foreach (float[] lower in lowerRows)
        {
            float[] row = new float[Padded(Count)];
            lower.AsSpan(0, Held + 1).CopyTo(row);
            for (int earlier = 0; earlier < Held; earlier++)
            {
                _rows[earlier]![Held] = row[earlier];
            }

            _rows[Held++] = row;
        }
    }

    private float[]? Cached(int example)
    {
        lock (_gate)
        {
            _lastUsed[example] = ++_clock;
            return _rows[example];
        }
    }

    private float[] Compute(int example)
    {
        float[] row = new float[Padded(Count)];
        _fill(example, row.AsSpan(0, Count));
        lock (_gate)
        {
            if (_rows[example] is null && ++Held > _capacity)
            {
                _rows[Enumerable.Range(0, Count).Where(i => _rows[i] is not null).MinBy(i => _lastUsed[i])] = null;
                Held--;
            }

            return _rows[example] = row;
        }
    }
}
