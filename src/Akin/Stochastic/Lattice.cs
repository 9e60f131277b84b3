using System.Runtime.CompilerServices;

namespace Akin;

/// <summary>All the ways in which a transducer turns one sequence into another: the forward and backward sums.</summary>
/// <remarks>It holds the part of the transducer's table that the pair can use, in the same layout.</remarks>
internal sealed class Lattice
{
    // Cells of 16 bytes. A larger forward table keeps one row in every √m and computes the others twice.
    private const int LargestKeptTable = 1 << 20;

    private readonly int[] _rows;
    private readonly int[] _columns;
    private readonly double[][] _table;

    /// <param name="source">The input.</param>
    /// <param name="target">The output.</param>
    /// <param name="probability">Of each operation. Null is the empty symbol.</param>
    public Lattice(Symbols source, Symbols target, Func<int?, int?, double> probability)
    {
        SymbolNumbers from = new(), to = new();
        _rows = [.. source.Select(symbol => from.Add(symbol) + 1)];
        _columns = [.. target.Select(symbol => to.Add(symbol) + 1)];
        (From, To) = ([null, .. from.Symbols], [null, .. to.Symbols]);
        double Factor(int? a, int? b) => probability(a, b) is >= ScaledProbability.LeastFactor and double p ? p : 0;
        _table = Array.ConvertAll(From, a => Array.ConvertAll(To, b => Factor(a, b)));
    }

    /// <summary>The symbol of each row of the table.</summary>
    public int?[] From { get; }

    /// <summary>The symbol of each column of the table.</summary>
    public int?[] To { get; }

    /// <summary>The logarithm of the pair's probability, in memory linear in its length.</summary>
    public double LogProbability()
    {
        ScaledProbability[] row = new ScaledProbability[_columns.Length + 1];
        for (int i = 0; i <= _rows.Length; i++)
        {
            Forward(i, row, row);
        }

        return row[^1].Log + Math.Log(_table[0][0]);
    }

    /// <summary>The expectation step: how often each operation occurs in an alignment of the pair, on average.</summary>
    public (double[][] Counts, double LogProbability) Expect(CancellationToken cancellation)
    {
        int width = _columns.Length + 1, height = _rows.Length + 1;
        int blockRows = (long)width * height <= LargestKeptTable ? height : (int)Math.Ceiling(Math.Sqrt(height));
        using var block = new Scratch<ScaledProbability>(checked(blockRows * width));
        Stack<ScaledProbability[]> aboveBlocks = new([new ScaledProbability[width]]);
        for (int top = 0; top + blockRows < height; top += blockRows)
        {
            Fill(top, aboveBlocks.Peek(), block.Span, cancellation);
            aboveBlocks.Push(block.Span[^width..].ToArray());
        }

        double[][] counts = Array.ConvertAll(From, _ => new double[To.Length]);
        ScaledProbability[] backward = new ScaledProbability[width];
        Array.Fill(backward, ScaledProbability.Zero);
        ScaledProbability? whole = null;
        while (aboveBlocks.TryPop(out ScaledProbability[]? above))
        {
            int top = aboveBlocks.Count * blockRows, rows = Math.Min(blockRows, height - top);
            Fill(top, above, block.Span[..(rows * width)], cancellation);
            whole ??= block.Span[(rows * width) - 1];
            for (int i = rows - 1; i >= 0; i--)
            {
                cancellation.ThrowIfCancellationRequested();
                Backward(top + i, block.Span.Slice(i * width, width), backward, whole.Value, counts);
            }
        }

        counts[0][0] = 1;
        return (counts, whole!.Value.Log + Math.Log(_table[0][0]));
    }

    private void Fill(
        int top, ReadOnlySpan<ScaledProbability> above, Span<ScaledProbability> block, CancellationToken cancellation)
    {
        for (int i = top; !block.IsEmpty; i++, block = block[above.Length..])
        {
            cancellation.ThrowIfCancellationRequested();
            Forward(i, above, block[..above.Length]);
            above = block[..above.Length];
        }
    }

    /// <summary>α(i, j): the probability of turning the first i symbols into the first j. The two rows may be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(int i, ReadOnlySpan<ScaledProbability> above, Span<ScaledProbability> row)
    {
        if (i == 0)
        {
            row[0] = ScaledProbability.One;
            for (int j = 0; j < _columns.Length; j++)
            {
                row[j + 1] = ScaledProbability.Sum(0, row[j], 0, row[j], _table[0][_columns[j]], row[j]);
            }

            return;
        }

        (double[] changes, double[] insertions, int[] columns) = (_table[_rows[i - 1]], _table[0], _columns);
        double deletion = changes[0];
        ScaledProbability diagonal = above[0],
            left = row[0] = ScaledProbability.Sum(0, diagonal, 0, diagonal, deletion, diagonal);
        for (int j = 0; j < columns.Length; j++)
        {
            ScaledProbability up = above[j + 1];
            row[j + 1] = left = ScaledProbability.Sum(changes[columns[j]], diagonal, deletion, up, insertions[columns[j]], left);
            diagonal = up;
        }
    }

    /// <summary>β(i, j): the same for the symbols that are left. Each step out of row i counts α · its probability · β.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(
        int i, ReadOnlySpan<ScaledProbability> forward, Span<ScaledProbability> row, ScaledProbability whole, double[][] counts)
    {
        // Below the last row lie only zeros, so there it does not matter which symbol is taken.
        int symbol = i < _rows.Length ? _rows[i] : 0;
        (double[] changes, double[] insertions, int[] columns) = (_table[symbol], _table[0], _columns);
        (double[] changed, double[] inserted) = (counts[symbol], counts[0]);
        ScaledProbability diagonal = row[^1];
        double deletion = changes[0], deleted = ScaledProbability.Ratio(forward[^1], diagonal, whole);
        ScaledProbability right = row[^1] =
            i < _rows.Length ? ScaledProbability.Sum(0, diagonal, 0, diagonal, deletion, diagonal) : ScaledProbability.One;
        for (int j = columns.Length - 1; j >= 0; j--)
        {
            int column = columns[j];
            ScaledProbability before = forward[j], down = row[j];
            changed[column] += changes[column] * ScaledProbability.Ratio(before, diagonal, whole);
            inserted[column] += insertions[column] * ScaledProbability.Ratio(before, right, whole);
            deleted += ScaledProbability.Ratio(before, down, whole);
            row[j] = right = ScaledProbability.Sum(changes[column], diagonal, deletion, down, insertions[column], right);
            diagonal = down;
        }

        changed[0] += deletion * deleted;
    }
}
