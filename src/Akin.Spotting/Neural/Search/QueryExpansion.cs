namespace Akin.Spotting.Neural;

/// <summary>Asks again with the surest hits of an example, and averages the distances. Its own blemishes then count for less.</summary>
internal static class QueryExpansion
{
    private static readonly int MostExamples = (int)Knob.Of("expand", 3);

    // A hit at this distance has half a vote, which fades over about the second.
    private static readonly float HalfSure = Knob.Of("half", 0.9f);
    private static readonly float Fading = Knob.Of("fade", 0.12f);

    // A hit with less of a vote is not worth the time that it takes.
    private const float LeastVote = 0.05f;

    /// <param name="detections">Best first.</param>
    /// <param name="example">Where the example is, if on these pages.</param>
    /// <param name="batch">Threads and cancellation.</param>
    public static List<Detection> Apply(List<Detection> detections, Detection? example, BatchOptions batch)
    {
        static float Vote(Detection hit) => 1 / (1 + MathF.Exp((hit.Distance - HalfSure) / Fading));
        bool IsExample(Detection hit) => example is not null && hit.Overlaps(example);
        (Detection Hit, ExampleQuery Query)[] voters =
        [
            .. detections.Where(hit => !IsExample(hit)).Take(MostExamples).Where(hit => Vote(hit) > LeastVote)
                .Select(hit => (hit, new ExampleQuery(hit))),
        ];
        Detection Judge(Detection detection)
        {
            (float total, float votes) = (detection.Distance, 1);
            foreach ((Detection hit, ExampleQuery query) in voters.Where(voter => voter.Hit != detection && !IsExample(detection)))
            {
                (total, votes) = (total + (Vote(hit) * (query.DistanceAt(detection) ?? detection.Distance)), votes + Vote(hit));
            }

            return detection with { Distance = total / votes };
        }

        return Detection.Rank(Batch.Map(detections, Judge, batch));
    }
}
