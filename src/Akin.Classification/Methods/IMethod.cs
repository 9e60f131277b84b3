using Akin.Imaging;

namespace Akin.Classification;

/// <summary>A way to classify. Evaluation and model files know no more of a method than this.</summary>
internal interface IMethod
{
    /// <summary>
    /// All the work on one image that needs no other, so that it serves every split of a data set. The features'
    /// <see cref="object.ToString"/> is their line in a sequence file.
    /// </summary>
    /// <exception cref="InputException">The image, which <paramref name="location"/> names, does not suit the method.</exception>
    object Encode(GreyImage image, string location);

    /// <summary>Learns all else from the training examples alone.</summary>
    IRule Train(IReadOnlyList<Example> examples, WorkOptions work);

    /// <summary>Chooses the method's distance once, on all examples, and finds the nearest other of each.</summary>
    LeftOut LeaveOneOut(IReadOnlyList<Example> examples, WorkOptions work);

    /// <summary>Reads what <see cref="IRule.Write"/> wrote. Counts in the file are not trusted with memory.</summary>
    /// <exception cref="InvalidDataException">The values make no rule.</exception>
    IRule Read(BinaryReader reader);
}
