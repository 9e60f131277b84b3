using System.Numerics;

namespace Akin;

/// <summary>The edit recurrence, for symbols whose costs are computed and so fit no table.</summary>
internal static class PlainEdit<T>
    where T : struct, IBinaryFloatingPointIeee754<T>
{
    /// <summary>The distance, or infinity as soon as a whole row is beyond the cutoff.</summary>
    public static double Measure<TCosts>(TCosts costs, double cutoff)
        where TCosts : IStepCosts<T>
    {
        T[] row = FirstRow(costs);
        for (int source = 0; source < costs.Rows; source++)
        {
            if (Widen(Relax(costs, source, row)) > cutoff)
            {
                return double.PositiveInfinity;
            }
        }

        return Widen(row[^1]);
    }

    /// <summary>Of the m rows one in every √m is kept, and those between are computed again on the way back.</summary>
    public static Alignment Align<TCosts>(TCosts costs)
        where TCosts : IStepCosts<T>
    {
        int height = (int)Math.Sqrt(costs.Rows) + 1;
        var tops = new Stack<T[]>([FirstRow(costs)]);
        for (int top = 0; top + height < costs.Rows; top += height)
        {
            tops.Push(Block(costs, top, height, tops.Peek())[^1]);
        }

        var steps = new List<EditStep>();
        (int i, int j, T? total) = (costs.Rows, costs.Columns, null);
        while (tops.TryPop(out T[]? topRow))
        {
            int top = tops.Count * height;
            List<T[]> block = Block(costs, top, i - top, topRow);
            total ??= block[^1][j];
            while (i > top || (i == 0 && j > 0))
            {
                steps.Add(StepInto(costs, i, j, i > 0 ? block[i - top - 1] : [], block[i - top][j]));
                (i, j) = (steps[^1].Source, steps[^1].Target);
            }
        }

        steps.Reverse();
        return new Alignment(Widen(total!.Value), steps);
    }

    private static double Widen(T value) => double.CreateTruncating(value);

    private static T[] FirstRow<TCosts>(TCosts costs)
        where TCosts : IStepCosts<T>
    {
        T[] row = new T[costs.Columns + 1];
        for (int target = 0; target < costs.Columns; target++)
        {
            row[target + 1] = row[target] + costs.Insertion(target);
        }

        return row;
    }

    /// <summary>Turns the row before a source symbol into the row after it, and returns its least value.</summary>
    private static T Relax<TCosts>(TCosts costs, int source, T[] row)
        where TCosts : IStepCosts<T>
    {
        (T deletion, T diagonal) = (costs.Deletion(source), row[0]);
        T least = row[0] += deletion;
        for (int target = 0; target < costs.Columns; target++)
        {
            T fromAbove = T.MinNative(diagonal + costs.Substitution(source, target), row[target + 1] + deletion);
            diagonal = row[target + 1];
            row[target + 1] = T.MinNative(fromAbove, row[target] + costs.Insertion(target));
            least = T.MinNative(least, row[target + 1]);
        }

        return least;
    }

    private static List<T[]> Block<TCosts>(TCosts costs, int top, int height, T[] topRow)
        where TCosts : IStepCosts<T>
    {
        List<T[]> rows = [topRow];
        for (int source = top; source < top + height; source++)
        {
            rows.Add([.. rows[^1]]);
            Relax(costs, source, rows[^1]);
        }

        return rows;
    }

    private static EditStep StepInto<TCosts>(TCosts costs, int i, int j, T[] above, T value)
        where TCosts : IStepCosts<T>
    {
        if (i > 0 && j > 0 && costs.Substitution(i - 1, j - 1) is T cost && above[j - 1] + cost == value)
        {
            EditOperation operation = costs.IsMatch(i - 1, j - 1) ? EditOperation.Match : EditOperation.Substitution;
            return new EditStep(operation, i - 1, j - 1, Widen(cost));
        }

        return i > 0 && above[j] + costs.Deletion(i - 1) == value
            ? new EditStep(EditOperation.Deletion, i - 1, j, Widen(costs.Deletion(i - 1)))
            : new EditStep(EditOperation.Insertion, i, j - 1, Widen(costs.Insertion(j - 1)));
    }
}
