using System.Runtime.CompilerServices;

namespace Akin.Spotting.Gradient;

/// <summary>
/// The Viterbi algorithm: chooses a level at each step to maximise the scores less a penalty for each change of level.
/// </summary>
internal sealed class LevelPath(int steps, int levels)
{
    private readonly float[] _scores = new float[steps * levels];

    public Span<float> Scores(int step) => _scores.AsSpan(step * levels, levels);

    /// <summary>Overwrites the scores. The penalty is proportional to the size of a change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Best(float changeCost)
    {
        float[] reachable = new float[levels];
        for (int step = 1; step < steps; step++)
        {
            Scores(step - 1).CopyTo(reachable);
            Span<float> scores = Scores(step);
            for (int level = 1; level < levels; level++)
            {
                reachable[level] = float.MaxNative(reachable[level], reachable[level - 1] - changeCost);
            }

            float best = float.NegativeInfinity;
            for (int level = levels - 1; level >= 0; level--)
            {
                best = float.MaxNative(reachable[level], best - changeCost);
                scores[level] += best;
            }
        }

        int[] path = new int[steps];
        for (int step = steps - 1; step >= 0; step--)
        {
            Span<float> scores = Scores(step);
            float best = float.NegativeInfinity;
            for (int level = 0; level < levels; level++)
            {
                float total = scores[level] - (step + 1 < steps ? changeCost * Math.Abs(level - path[step + 1]) : 0);
                (best, path[step]) = total > best ? (total, level) : (best, path[step]);
            }
        }

        return path;
    }
}
