using static System.FormattableString;

namespace Akin.Classification;

/// <summary>Refuses a training set that is too large, before any time is spent on encoding it.</summary>
internal static class ModelSize
{
    // A model file is read as one array. This leaves room for its names and its SVM.
    private const long MostBytes = 2_000_000_000;
    private const long ThumbnailBytes = 15_000;

    /// <param name="method">The method to train.</param>
    /// <param name="images">The number of training images.</param>
    /// <param name="source">The data set, for messages.</param>
    /// <exception cref="ArgumentException">The model would be over 2 GB, or would not fit in memory.</exception>
    public static void Check(IMethod method, int images, string source)
    {
        const string Advice = "Use fewer images, words or regions.";
        long sequences = method.BytesPerExample * images, total = sequences + (ThumbnailBytes * images);
        if (sequences > 0 && total > MostBytes)
        {
            throw new ArgumentException(
                Invariant($"{source}: A model holds 2 GB, and one of {images:N0} images would take {total / 1e9:F1}. {Advice}"));
        }

        long memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        if (sequences > memory)
        {
            throw new ArgumentException(
                Invariant($"{source}: Training on {images:N0} images needs over {sequences >> 20:N0} MB of memory, ") +
                Invariant($"and the process may use {memory >> 20:N0}. {Advice}"));
        }
    }
}
