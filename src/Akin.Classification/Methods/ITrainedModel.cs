namespace Akin.Classification;

/// <summary>What a method has learned. Immutable, and so safe from several threads.</summary>
internal interface ITrainedModel
{
    /// <summary>The training examples, in the order in which they were given.</summary>
    IReadOnlyList<(string Name, string Label)> Examples { get; }

    /// <summary>How many images <see cref="Decide"/> is best given at once.</summary>
    int BlockSize => 1;

    /// <summary>The labels that <see cref="Predict"/> gives, without the cost of the rest.</summary>
    string[] Decide(IReadOnlyList<object> features);

    /// <summary>The options with whatever training chose filled in.</summary>
    MethodOptions Resolve(MethodOptions asked) => asked;

    /// <summary>The same model, with its confidence fitted to the training examples.</summary>
    ITrainedModel Calibrate(WorkOptions work);

    Prediction Predict(object features, string file);

    /// <summary>The alignment of an image with the training example at a position.</summary>
    Explanation Explain(object features, int example);

    void Write(BinaryWriter writer);
}

/// <summary>A model that answers with the nearest example.</summary>
internal interface INeighbourModel : ITrainedModel
{
    /// <summary>The nearest neighbours of an example, without itself.</summary>
    Neighbour[] Others(int example, int count);
}
