using Akin.Jobs;

namespace Akin.Classification;

/// <summary>A way to classify. Evaluation and model files know no more of a method than this.</summary>
internal interface IMethod
{
    /// <summary>Serialises the result of <see cref="Encode"/> for a cluster.</summary>
    Codec<object> Features { get; }

    /// <summary>The most bytes that a model keeps for the sequences of one example. 0 where they are too few to matter.</summary>
    long BytesPerExample => 0;

    /// <summary>All the work on one image that needs no other, so that it serves every split of a data set.</summary>
    /// <exception cref="InputException">The image cannot be read, or does not suit the method.</exception>
    object Encode(ImageInput image);

    /// <summary>Each image's line in a sequence file. A vocabulary that this needs is learned from these same images.</summary>
    IEnumerable<string> Spell(IEnumerable<object> features, WorkOptions work);

    /// <summary>Whether the images hold only one descriptor between them, so that no vocabulary can be learned.</summary>
    bool LackDetail(IReadOnlyList<object> features) => false;

    /// <summary>Learns all else from the training examples alone.</summary>
    ITrainedModel Train(IReadOnlyList<Example> examples, WorkOptions work);

    /// <summary>Chooses the method's distance once, on all examples, and finds the nearest other of each.</summary>
    LeaveOneOutResult LeaveOneOut(IReadOnlyList<Example> examples, WorkOptions work);

    /// <summary>
    /// Reads what <see cref="ITrainedModel.Write"/> wrote. Counts in the file are validated before memory is allocated.
    /// </summary>
    /// <exception cref="InvalidDataException">The values are not a valid model.</exception>
    ITrainedModel Read(BinaryReader reader);
}
