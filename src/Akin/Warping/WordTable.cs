namespace Akin;

/// <summary>The totals of the cheapest warps that end with one source character and one target character.</summary>
/// <param name="Plain">Of the two alone.</param>
/// <param name="Merge">With the source character before them.</param>
/// <param name="Split">With the target character before them.</param>
internal readonly record struct Warps(float Plain, float Merge, float Split);

/// <summary>The table of the merge-split distance, filled one target character at a time.</summary>
internal sealed class WordTable
{
    // A merge or split reaches back two columns.
    private const int LiveColumns = 3;

    // Far above the rounding error of a total, so that rounding cannot rule out a distance that equals the cutoff.
    private const double RoundingMargin = 1 + 1e-6;

    private readonly WordSummary _source;
    private readonly WordSummary _target;
    private readonly bool _merges;
    private readonly double _cutoff;
    private readonly double _gapExcess;
    private readonly int _keptColumns;
    private readonly Cell[] _cells;
    private int _done;
    private bool _couldReach = true;

    public WordTable(WordSummary source, WordSummary target, bool merges, double cutoff, bool keepsPath = false)
    {
        (_source, _target, _merges, _cutoff) = (source, target, merges, cutoff * RoundingMargin);
        _gapExcess = Math.Min(source.CheapestGap, target.CheapestGap) - _cutoff;
        _keptColumns = keepsPath ? target.Length + 1 : LiveColumns;
        _cells = new Cell[_keptColumns * (source.Length + 1)];
        for (int i = 1; i <= source.Length; i++)
        {
            _cells[i] = _cells[i - 1].Then(EditOperation.Deletion, source.Gaps[i - 1]);
        }

        IsOpen = target.Length > 0 && CanReach(0);
        LastColumn = target.Widths.FirstOrDefault() - 1;
    }

    /// <summary>Whether target characters remain, and the distance may still be within the cutoff.</summary>
    public bool IsOpen { get; private set; }

    /// <summary>Where the next target character ends, among all the target's columns.</summary>
    public int LastColumn { get; private set; }

    /// <summary>The distance, or infinity if the table was given up.</summary>
    public double Distance => _done == _target.Length ? Column(_done)[^1].Mean : double.PositiveInfinity;

    /// <summary>Takes in the next target character, given its warps with each source character.</summary>
    public void Advance(ReadOnlySpan<Warps> warps)
    {
        int j = ++_done;
        Span<Cell> column = Column(j), left = Column(j - 1), farLeft = Column(Math.Max(0, j - 2));
        (int[] widths, int width, double insertion) = (_source.Widths, _target.Widths[j - 1], _target.Gaps[j - 1]);
        column[0] = left[0].Then(EditOperation.Insertion, insertion);
        for (int i = 1; i < column.Length; i++)
        {
            (Warps warp, int columns) = (warps[i - 1], widths[i - 1] + width);
            Cell best = left[i - 1].Then(EditOperation.Substitution, Warp.Normalised(warp.Plain, columns));
            if (_merges && i > 1)
            {
                double cost = Warp.Normalised(warp.Merge, columns + widths[i - 2]);
                best = best.Or(left[i - 2].Then(EditOperation.Merge, cost));
            }

            if (_merges && j > 1)
            {
                double cost = Warp.Normalised(warp.Split, columns + _target.Widths[j - 2]);
                best = best.Or(farLeft[i - 1].Then(EditOperation.Split, cost));
            }

            column[i] = best
                .Or(column[i - 1].Then(EditOperation.Deletion, _source.Gaps[i - 1]))
                .Or(left[i].Then(EditOperation.Insertion, insertion));
        }

        // A split leaps over a column, so only two hopeless columns in a row stop every path.
        bool canReach = CanReach(j);
        IsOpen = j < _target.Length && (canReach || (_merges && _couldReach));
        _couldReach = canReach;
        LastColumn += IsOpen ? _target.Widths[j] : 0;
    }

    /// <summary>The path through a complete table that kept it.</summary>
    public Alignment Explain()
    {
        var steps = new EditStep[Column(_done)[^1].Steps];
        for (int step = steps.Length - 1, i = _source.Length, j = _done; step >= 0; step--)
        {
            Cell cell = Column(j)[i];
            i -= cell.Last switch { EditOperation.Insertion => 0, EditOperation.Merge => 2, _ => 1 };
            j -= cell.Last switch { EditOperation.Deletion => 0, EditOperation.Split => 2, _ => 1 };
            double cost = (cell.Total - Column(j)[i].Total) / steps.Length;
            bool isMatch = cell.Last == EditOperation.Substitution && cost == 0;
            steps[step] = new EditStep(isMatch ? EditOperation.Match : cell.Last, i, j, cost);
        }

        return new Alignment(Distance, steps);
    }

    private Span<Cell> Column(int j) => _cells.AsSpan(j % _keptColumns * (_source.Length + 1), _source.Length + 1);

    /// <summary>Whether a path through this column can end within the cutoff.</summary>
    /// <remarks>
    /// It can only if its steps' excesses over the cutoff sum to 0 or less. At best, the characters that remain pair
    /// off for nothing, and those that find no partner cost the cheapest gap.
    /// </remarks>
    private bool CanReach(int j)
    {
        Span<Cell> column = Column(j);
        for (int i = 0; i < column.Length; i++)
        {
            (int sources, int targets) = (_source.Length - i, _target.Length - j);
            int pairs = Math.Min(sources, targets);
            int gaps = _gapExcess < 0 ? sources + targets : Math.Max(0, sources + targets - (pairs * (_merges ? 3 : 2)));

            // With no cutoff this is minus infinity or NaN.
            if (!(column[i].Total - (_cutoff * (column[i].Steps + pairs)) + (gaps * _gapExcess) > 0))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The cheapest path to a cell; of equally cheap ones, the shortest.</summary>
    private readonly record struct Cell(double Total, int Steps, EditOperation Last)
    {
        public double Mean => Steps == 0 ? 0 : Total / Steps;

        public Cell Then(EditOperation operation, double cost) => new(Total + cost, Steps + 1, operation);

        public Cell Or(Cell other) => other.Total < Total || (other.Total == Total && other.Steps < Steps) ? other : this;
    }
}
