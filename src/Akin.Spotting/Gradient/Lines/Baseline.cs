using System.Runtime.CompilerServices;
using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>The curve on which a line's letters stand, and the height of its small letters.</summary>
/// <param name="Left">Where the curve begins.</param>
/// <param name="Step">The width of a slice.</param>
/// <param name="Levels">The curve's y in the middle of each slice.</param>
/// <param name="Height">The x-height.</param>
internal sealed record Baseline(float Left, float Step, float[] Levels, float Height)
{
    // The penalty for a vertical step of one pixel between slices, as a share of a typical slice's ink in one row.
    private const float BendCost = 0.3f;

    // Weights in the score of the x-height band, relative to the contrast at its lower edge: the contrast at its upper edge,
    // the ink in it, and the ink below it. The last keeps the band off the flourishes of black-letter capitals.
    private const float HeadWeight = 0.6f;
    private const float FillWeight = 0.5f;
    private const float BelowWeight = -0.3f;

    // The radius of the smoothing window, in slices.
    private const int Reach = 4;

    // The range of a line's x-height, as shares of the estimate that is given.
    private const float LowestShare = 0.68f;
    private const float HighestShare = 1.3f;

    public float Right => Left + (Step * Levels.Length);

    public float At(float x)
    {
        float slice = float.ClampNative(((x - Left) / Step) - 0.5f, 0, Levels.Length - 1);
        return float.Lerp(Levels[(int)slice], Levels[Math.Min((int)slice + 1, Levels.Length - 1)], slice - (int)slice);
    }

    /// <summary>
    /// Tracks the dense x-height band by dynamic programming over projection profiles, which also works where letters touch.
    /// </summary>
    /// <param name="letters">The line's letters.</param>
    /// <param name="height">The x-height, or a guess at it.</param>
    public static Baseline Fit(IReadOnlyList<InkComponent> letters, float height)
    {
        var slices = new Slices(letters, (int)MathF.Round(height));
        float[] levels = Smooth(slices.Track(), slices.Weights());
        (float top, float bottom) = slices.Edges(levels);
        float[] feet = Array.ConvertAll(levels, level => slices.Area.Y + level + bottom);
        return new Baseline(slices.Area.X, slices.Band, feet, bottom - top);
    }

    /// <summary>A local straight-line fit, which unlike a mean does not flatten a curve at its ends.</summary>
    private static float[] Smooth(int[] levels, float[] weights)
    {
        float[] smooth = new float[levels.Length];
        for (int at = 0; at < levels.Length; at++)
        {
            (float w, float wx, float wxx, float wy, float wxy) = (0, 0, 0, 0, 0);
            for (int x = Math.Max(-Reach, -at); x <= Math.Min(Reach, levels.Length - 1 - at); x++)
            {
                float weight = (Reach + 1 - Math.Abs(x)) * (weights[at + x] + 0.02f);
                float y = levels[at + x] - levels[at];
                w += weight;
                wx += weight * x;
                wxx += weight * x * x;
                wy += weight * y;
                wxy += weight * x * y;
            }

            wxx += w / 2;
            smooth[at] = levels[at] + (((wy * wxx) - (wx * wxy)) / ((w * wxx) - (wx * wx)));
        }

        return smooth;
    }

    /// <summary>A line's ink counted by row in upright slices one x-height wide.</summary>
    private sealed class Slices
    {
        // For each slice, the cumulative ink above each row.
        private readonly int[][] _above;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public Slices(IReadOnlyList<InkComponent> letters, int band)
        {
            Band = band;
            Box box = letters.Select(letter => letter.Box).Aggregate((a, b) => a.Union(b));
            Area = box with { Y = box.Y - (2 * band), Height = box.Height + (4 * band) };
            _above = [.. Enumerable.Range(0, (box.Width + band - 1) / band).Select(_ => new int[Area.Height + 1])];
            foreach (InkComponent letter in letters)
            {
                foreach (Run run in letter.Shape.Runs)
                {
                    for (int x = run.Start - box.X, slice = x / band; x < run.End - box.X; x = ++slice * band)
                    {
                        _above[slice][run.Y - Area.Y + 1] += Math.Min(run.End - box.X, (slice + 1) * band) - x;
                    }
                }
            }

            foreach (int[] slice in _above)
            {
                for (int y = 1; y < slice.Length; y++)
                {
                    slice[y] += slice[y - 1];
                }
            }
        }

        public Box Area { get; }

        public int Band { get; }

        /// <summary>How full each slice is, up to 1.</summary>
        public float[] Weights() => Array.ConvertAll(_above, slice => Math.Min(1, slice[^1] / (0.25f * Band * Band)));

        /// <summary>The lower edge of the x-height band in each slice, by the Viterbi path through all slices.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int[] Track()
        {
            int margin = Math.Max(1, Band / 5);
            int first = Band + margin;
            float bend = BendCost * _above.Quantile(0.7f, slice => slice[^1]) / Band;
            var path = new LevelPath(_above.Length, Area.Height - margin - first);
            for (int s = 0; s < _above.Length; s++)
            {
                int[] above = _above[s];
                Span<float> scores = path.Scores(s);
                for (int k = 0, y = first; k < scores.Length; k++, y++)
                {
                    int foot = (2 * above[y]) - above[y - margin] - above[y + margin];
                    int head = above[y - Band + margin] + above[y - Band - margin] - (2 * above[y - Band]);
                    (int fill, int below) = (above[y] - above[y - Band], above[^1] - above[y]);
                    scores[k] = foot + (HeadWeight * head) + (FillWeight * fill) + (BelowWeight * below);
                }
            }

            return Array.ConvertAll(path.Best(bend), level => level + first);
        }

        /// <summary>
        /// The steepest rise and fall in the projection profile of the straightened line, as offsets from the levels.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public (float Top, float Bottom) Edges(float[] levels)
        {
            int margin = Math.Max(1, Band / 7);
            float Above(int offset)
            {
                float ink = 0;
                for (int s = 0; s < levels.Length; s++)
                {
                    float y = float.ClampNative(levels[s] + offset, 0, Area.Height - 1);
                    ink += float.Lerp(_above[s][(int)y], _above[s][(int)y + 1], y - (int)y);
                }

                return ink;
            }

            float Onset(int offset) => Above(offset + margin) + Above(offset - margin) - (2 * Above(offset));
            float bottom = Peak(offset => -Onset(offset), -Band / 3, Band / 4);
            return (Peak(Onset, (int)(bottom - (HighestShare * Band)), (int)(bottom - (LowestShare * Band))), bottom);
        }

        private static float Peak(Func<int, float> score, int from, int to)
        {
            int best = Enumerable.Range(from, to - from + 1).MaxBy(score);
            (float before, float peak, float after) = (score(best - 1), score(best), score(best + 1));
            return peak > before && peak > after ? best + ((after - before) / (2 * ((2 * peak) - before - after))) : best;
        }
    }
}
