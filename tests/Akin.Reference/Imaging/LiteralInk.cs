namespace Akin.Reference.Imaging;

/// <summary>Components and contours, pixel by pixel. Ink is a set of points, with y downwards.</summary>
public static class LiteralInk
{
    // Freeman's directions: anticlockwise from the right.
    private static readonly (int X, int Y)[] Around = [(1, 0), (1, -1), (0, -1), (-1, -1), (-1, 0), (-1, 1), (0, 1), (1, 1)];

    /// <summary>The 8-connected components by flood fill. They, and the pixels of each, are in reading order.</summary>
    public static List<List<(int X, int Y)>> Components(IEnumerable<(int X, int Y)> ink)
    {
        var unvisited = ink.ToHashSet();
        var components = new List<List<(int X, int Y)>>();
        while (unvisited.Count > 0)
        {
            List<(int X, int Y)> component = [unvisited.MinBy(p => (p.Y, p.X))];
            unvisited.Remove(component[0]);
            for (int i = 0; i < component.Count; i++)
            {
                (int x, int y) = component[i];
                component.AddRange(Around.Select(step => (x + step.X, y + step.Y)).Where(unvisited.Remove));
            }

            components.Add([.. component.OrderBy(p => (p.Y, p.X))]);
        }

        return components;
    }

    /// <summary>Freeman's code of one component by Moore's tracing, which ends when its first step comes again.</summary>
    public static string FreemanCode(IReadOnlyCollection<(int X, int Y)> component)
    {
        (int X, int Y) start = component.MinBy(p => (p.Y, p.X)), at = start;
        string code = "";
        for (int direction = 7; component.Count > 1; code += (char)('0' + direction))
        {
            direction = Enumerable.Range(direction + 5, 8).Select(d => d % 8)
                .First(d => component.Contains((at.X + Around[d].X, at.Y + Around[d].Y)));
            if (at == start && code.StartsWith((char)('0' + direction)))
            {
                break;
            }

            at = (at.X + Around[direction].X, at.Y + Around[direction].Y);
        }

        return code;
    }
}
