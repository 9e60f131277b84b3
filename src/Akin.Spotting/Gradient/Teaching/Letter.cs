using Akin.Imaging;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>What a book's instances of one letter have in common.</summary>
/// <param name="Text">The letter.</param>
/// <param name="Forms">Its typical forms, such as the round and the long s, each a row for every frame of its width.</param>
internal sealed record Letter(string Text, Matrix[] Forms)
{
    // A letter has fewer classes than frames, since adjacent frames are too alike to classify apart.
    private const int FramesInPart = 2;

    public int Width => Forms[0].Rows;

    /// <summary>How many parts, from left to right, the perceptron tells apart.</summary>
    public int Parts => (Width + FramesInPart - 1) / FramesInPart;

    /// <summary>
    /// A typical instance within a word and one at its end, as strips, for the matchers that compare characters.
    /// </summary>
    public GreyImage[] Pictures { get; init; } = [];
}
