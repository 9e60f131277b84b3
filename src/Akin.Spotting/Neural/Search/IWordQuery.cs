namespace Akin.Spotting.Neural;

/// <summary>A word to look for. Distances are in units of the largest that is taken for a match.</summary>
internal interface IWordQuery
{
    /// <summary>Best first: the wanted number if there are so many, and perhaps some more.</summary>
    List<Detection> Find(NeuralPages pages, int wanted, BatchOptions batch);

    /// <summary>The distance of the best alignment that overlaps a place; null if there is none.</summary>
    float? DistanceAt(Detection place);
}
