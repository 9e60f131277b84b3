namespace Akin.Classification;

/// <summary>Training examples as a method has packed them, and the distances from new images to each.</summary>
internal interface IGallery
{
    /// <summary>In the order of the distances.</summary>
    IReadOnlyList<(string Name, string Label)> Examples { get; }

    /// <inheritdoc cref="IRule.BlockSize"/>
    int BlockSize => 1;

    /// <summary>A row for each image.</summary>
    float[][] Distances(IReadOnlyList<object> features);

    float[][] Distances(Tile tile);

    /// <inheritdoc cref="IRule.Explain"/>
    Explanation Explain(object features, int example);

    /// <inheritdoc cref="IRule.Settle"/>
    MethodOptions Settle(MethodOptions asked) => asked;

    void Write(BinaryWriter writer);
}
