namespace Akin.Classification;

/// <summary>What a method has learned. Immutable, and so safe from several threads.</summary>
internal interface IRule
{
    /// <summary>The label of each training example.</summary>
    IEnumerable<string> Labels { get; }

    /// <summary>The label that <see cref="Predict"/> gives, without the cost of the rest.</summary>
    string Decide(object features);

    /// <summary>The options with whatever training chose filled in.</summary>
    MethodOptions Settle(MethodOptions asked) => asked;

    /// <summary>The same rule, with its confidence fitted to the training examples.</summary>
    IRule Calibrate(WorkOptions work);

    Prediction Predict(object features, string file);

    void Write(BinaryWriter writer);
}
