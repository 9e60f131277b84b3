namespace Akin.Imaging;

/// <summary>The shape in an image as one piece of ink, cropped to its box.</summary>
internal sealed class Silhouette
{
    // Pixels. A narrower image has no room for both a shape and its background.
    private const int SmallestSide = 3;

    // A piece under this share of the largest is a speck. The loose bar of a handwritten 5 is about a quarter.
    private const double SpeckShare = 0.1;

    // These two bound the work on noise and halftones; a drawn shape has far fewer pieces.
    private const int MostPieces = 16;
    private const int MostRunsCompared = 512;

    private Silhouette(InkMask mask) => Mask = mask;

    public InkMask Mask { get; }

    /// <summary>The shape without specks, its pieces joined by the shortest lines. Null if the image holds none.</summary>
    public static Silhouette? Find(GreyImage image) =>
        Math.Min(image.Width, image.Height) >= SmallestSide && Binariser.FindInk(image) is { } ink
            ? Join(Component.FindAll(ink))
            : null;

    /// <summary>The shape scaled so that its longer side is <paramref name="side"/> pixels, in the same proportions.</summary>
    public Silhouette ScaledTo(int side)
    {
        double scale = (double)side / Math.Max(Mask.Width, Mask.Height);
        int width = Math.Max(1, (int)Math.Round(Mask.Width * scale)), height = Math.Max(1, (int)Math.Round(Mask.Height * scale));
        long[] coverage = Coverage(width, height);

        // A pixel is ink if half of it is covered. Where that breaks or shortens thin strokes, less will do.
        for (long needed = (Mask.Pixels.Length + 1L) / 2; ; needed = (needed + 1) / 2)
        {
            var scaled = new InkMask(width, height);
            for (int i = 0; i < coverage.Length; i++)
            {
                scaled.Pixels[i] = coverage[i] >= needed;
            }

            if (Component.FindAll(scaled) is [var whole] && whole.Box.Width >= width - 2 && whole.Box.Height >= height - 2)
            {
                return Join([whole]);
            }
        }
    }

    private static Silhouette Join(Component[] components)
    {
        double speck = SpeckShare * components.Max(piece => piece.Area);
        Component[] pieces =
            [.. components.Where(piece => piece.Area >= speck).OrderByDescending(piece => piece.Area).Take(MostPieces)];
        Box box = pieces.Select(piece => piece.Box).Aggregate((a, b) => a.Union(b));
        var mask = new InkMask(box.Width, box.Height);
        foreach (Component piece in pieces)
        {
            foreach (Run run in piece.Runs)
            {
                mask.Row(run.Y - box.Y).Slice(run.Start - box.X, run.Length).Fill(true);
            }
        }

        foreach (Bridge bridge in SpanningBridges(pieces))
        {
            int steps = Math.Max(Math.Abs(bridge.Dx), Math.Abs(bridge.Dy));
            for (double step = 1; step < steps; step++)
            {
                int x = bridge.X + (int)Math.Round(bridge.Dx * step / steps);
                int y = bridge.Y + (int)Math.Round(bridge.Dy * step / steps);
                mask.Row(y - box.Y)[x - box.X] = true;
            }
        }

        return new Silhouette(mask);
    }

    // Prim's algorithm: each piece outside the tree remembers its shortest bridge into it.
    private static IEnumerable<Bridge> SpanningBridges(Component[] pieces)
    {
        List<(Component Piece, Bridge Bridge)> outside = [.. pieces.Skip(1).Select(piece => (piece, Shortest(pieces[0], piece)))];
        while (outside.Count > 0)
        {
            (Component joined, Bridge bridge) = outside.MinBy(each => each.Bridge.SquaredLength);
            yield return bridge;
            outside.RemoveAll(each => each.Piece == joined);
            outside = outside.ConvertAll(each => (each.Piece, Shorter(each.Bridge, Shortest(joined, each.Piece))));
        }
    }

    private static Bridge Shortest(Component from, Component to)
    {
        var best = new Bridge(0, 0, int.MaxValue, 0);
        for (int i = 0; i < from.Runs.Length; i += 1 + (from.Runs.Length / MostRunsCompared))
        {
            for (int j = 0; j < to.Runs.Length; j += 1 + (to.Runs.Length / MostRunsCompared))
            {
                (Run a, Run b) = (from.Runs[i], to.Runs[j]);
                int x = Math.Clamp(b.Start, a.Start, a.End - 1);
                best = Shorter(best, new Bridge(x, a.Y, Math.Clamp(x, b.Start, b.End - 1) - x, b.Y - a.Y));
            }
        }

        return best;
    }

    private static Bridge Shorter(Bridge a, Bridge b) => b.SquaredLength < a.SquaredLength ? b : a;

    // The ink in each pixel of the scaled image, exactly: lengths are in units that divide both an old and a new pixel.
    private long[] Coverage(int width, int height)
    {
        long[] coverage = new long[width * height];
        (long across, long down) = (Mask.Width, Mask.Height);
        foreach (Run run in Component.FindAll(Mask).Single().Runs)
        {
            (long left, long right, long top) = ((long)run.Start * width, (long)run.End * width, (long)run.Y * height);
            for (long y = top / down; y * down < top + height; y++)
            {
                long tall = Math.Min(top + height, (y + 1) * down) - Math.Max(top, y * down);
                for (long x = left / across; x * across < right; x++)
                {
                    coverage[(y * width) + x] += tall * (Math.Min(right, (x + 1) * across) - Math.Max(left, x * across));
                }
            }
        }

        return coverage;
    }

    private readonly record struct Bridge(int X, int Y, int Dx, int Dy)
    {
        public long SquaredLength => ((long)Dx * Dx) + ((long)Dy * Dy);
    }
}
