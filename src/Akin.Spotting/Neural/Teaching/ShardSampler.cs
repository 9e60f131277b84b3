namespace Akin.Spotting.Neural;

/// <summary>Deals lines into the shards of training steps. It shuffles them anew whenever all have been dealt.</summary>
/// <param name="lines">One or more.</param>
/// <param name="meanFrames">Of a line.</param>
/// <param name="random">Shuffles, and draws the seeds.</param>
internal sealed class ShardSampler(IReadOnlyList<TrainingLine> lines, int meanFrames, Random random)
{
    /// <summary>A shard takes whole lines, as many as come nearest to so many frames.</summary>
    public const int FramesPerShard = 160;

    private Queue<TrainingLine> _undealt = [];

    /// <summary>Its lines, and the seed of its dropout.</summary>
    public (TrainingLine[] Lines, int Seed) Next()
    {
        List<TrainingLine> shard = [Deal()];
        while (shard.Sum(line => line.Frames) + (meanFrames / 2) < FramesPerShard)
        {
            shard.Add(Deal());
        }

        return ([.. shard], random.Next());
    }

    private TrainingLine Deal()
    {
        if (_undealt.Count == 0)
        {
            TrainingLine[] shuffled = [.. lines];
            random.Shuffle(shuffled);
            _undealt = new Queue<TrainingLine>(shuffled);
        }

        return _undealt.Dequeue();
    }
}
