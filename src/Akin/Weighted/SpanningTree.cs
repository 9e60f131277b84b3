using System.Numerics.Tensors;

namespace Akin;

internal static class SpanningTree
{
    /// <summary>
    /// The number of edges between each two points in their Euclidean minimum spanning tree, by Prim's algorithm.
    /// </summary>
    public static double[,] Hops(VectorSequence points)
    {
        double[,] hops = new double[points.Count, points.Count];
        (float Length, int To)[] links = [.. Enumerable.Repeat((float.PositiveInfinity, 0), points.Count)];
        (List<int> inside, List<int> outside) = ([], [.. Enumerable.Range(0, points.Count)]);
        while (outside.Count > 0)
        {
            int next = outside.MinBy(point => links[point].Length);
            inside.ForEach(point => hops[point, next] = hops[next, point] = hops[point, links[next].To] + 1);
            inside.Add(next);
            outside.Remove(next);
            foreach (int point in outside)
            {
                float length = TensorPrimitives.Distance(points[point], points[next]);
                links[point] = length < links[point].Length ? (length, next) : links[point];
            }
        }

        return hops;
    }
}
