using System.Runtime.InteropServices;

namespace Akin.Imaging;

/// <summary>A piece of ink whose pixels touch by a side or a corner.</summary>
internal sealed class Component
{
    private readonly ReadOnlyMemory<Run> _runs;

    private Component(ReadOnlyMemory<Run> runs)
    {
        _runs = runs;
        (int left, int right) = (int.MaxValue, 0);
        foreach (Run run in Runs)
        {
            (left, right) = (Math.Min(left, run.Start), Math.Max(right, run.End));
            Area += run.Length;
        }

        Box = Box.FromEdges(left, Runs[0].Y, right, Runs[^1].Y + 1);
    }

    public Box Box { get; }

    /// <summary>The number of pixels.</summary>
    public int Area { get; }

    /// <summary>From top to bottom, and from left to right within a row.</summary>
    public ReadOnlySpan<Run> Runs => _runs.Span;

    /// <summary>All components, in the reading order of their first pixels.</summary>
    public static Component[] FindAll(InkMask mask)
    {
        // A union-find forest over runs. A parent always comes before its child, so a root is its component's first run.
        var runs = new List<Run>();
        var parents = new List<int>();
        for (int y = 0, above = 0; y < mask.Height; y++)
        {
            int first = runs.Count;
            AddRuns(mask.Row(y), y, runs);
            for (int run = first; run < runs.Count; run++)
            {
                parents.Add(run);
                while (above < first && runs[above].End < runs[run].Start)
                {
                    above++;
                }

                for (int touching = above; touching < first && runs[touching].Start <= runs[run].End; touching++)
                {
                    Unite(CollectionsMarshal.AsSpan(parents), touching, run);
                }
            }

            above = first;
        }

        return Group(runs, CollectionsMarshal.AsSpan(parents));
    }

    private static void AddRuns(ReadOnlySpan<bool> row, int y, List<Run> runs)
    {
        for (int end = 0, gap; (gap = row[end..].IndexOf(true)) >= 0;)
        {
            int start = end + gap;
            end = row[start..].IndexOf(false) is >= 0 and int length ? start + length : row.Length;
            runs.Add(new Run(y, start, end));
        }
    }

    private static void Unite(Span<int> parents, int a, int b)
    {
        (a, b) = (Root(parents, a), Root(parents, b));
        parents[Math.Max(a, b)] = Math.Min(a, b);
    }

    private static int Root(Span<int> parents, int run)
    {
        while (parents[run] != run)
        {
            run = parents[run] = parents[parents[run]];
        }

        return run;
    }

    // A counting sort, so that all components share one array of runs. Each parent is overwritten by its component's number.
    private static Component[] Group(List<Run> runs, Span<int> parents)
    {
        var sizes = new List<int>();
        for (int run = 0; run < parents.Length; run++)
        {
            if (parents[run] == run)
            {
                parents[run] = sizes.Count;
                sizes.Add(1);
            }
            else
            {
                parents[run] = parents[parents[run]];
                sizes[parents[run]]++;
            }
        }

        int[] next = new int[sizes.Count];
        for (int i = 1; i < next.Length; i++)
        {
            next[i] = next[i - 1] + sizes[i - 1];
        }

        var sorted = new Run[runs.Count];
        for (int run = 0; run < sorted.Length; run++)
        {
            sorted[next[parents[run]]++] = runs[run];
        }

        return [.. sizes.Select((size, i) => new Component(sorted.AsMemory(next[i] - size, size)))];
    }
}
