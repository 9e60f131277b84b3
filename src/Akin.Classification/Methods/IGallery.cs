namespace Akin.Classification;

/// <summary>Training examples as a method has packed them, and the distances from new images to each.</summary>
internal interface IGallery
{
    /// <summary>In the order of the distances.</summary>
    IReadOnlyList<(string Name, string Label)> Examples { get; }

    /// <inheritdoc cref="ITrainedModel.BlockSize"/>
    int BlockSize => 1;

    /// <summary>A row for each image.</summary>
    float[][] Distances(IReadOnlyList<object> features);

    float[][] Distances(Tile tile);

    /// <inheritdoc cref="ITrainedModel.Explain"/>
    Explanation Explain(object features, int example);

    /// <inheritdoc cref="ITrainedModel.Resolve"/>
    MethodOptions Resolve(MethodOptions asked) => asked;

    void Write(BinaryWriter writer);
}
