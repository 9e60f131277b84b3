using Akin.Imaging;

namespace Akin.Classification;

/// <summary>A labelled image as a method has encoded it. Only that method knows the type of the features.</summary>
internal sealed record Example(string Name, string Label, object Features)
{
    /// <summary>Makes a small picture of it, or gives the one that was made. Null if it came from no image.</summary>
    public Func<Jpeg>? Portrait { get; init; }
}
