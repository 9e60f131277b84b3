namespace Akin.Classification;

/// <summary>What a method has learned. Immutable, and so safe from several threads.</summary>
internal interface IRule
{
    /// <summary>The label of each training example.</summary>
    IEnumerable<string> Labels { get; }

    /// <summary>How many images <see cref="Decide"/> is best given at once.</summary>
    int BlockSize => 1;

    /// <summary>The labels that <see cref="Predict"/> gives, without the cost of the rest.</summary>
    string[] Decide(IReadOnlyList<object> features);

    /// <summary>The options with whatever training chose filled in.</summary>
    MethodOptions Settle(MethodOptions asked) => asked;

    /// <summary>The same rule, with its confidence fitted to the training examples.</summary>
    IRule Calibrate(WorkOptions work);

    Prediction Predict(object features, string file);

    void Write(BinaryWriter writer);
}
