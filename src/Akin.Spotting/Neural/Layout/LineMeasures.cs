namespace Akin.Spotting.Neural;

/// <summary>The sizes of a line's writing, in the units of the points that go with them.</summary>
/// <param name="Height">From the top of its ascenders to the foot of its descenders, with a little room.</param>
/// <param name="BaselineDrop">From the centre of its ink down to its baseline.</param>
/// <param name="LetterWidth">The mean, spaces included.</param>
internal readonly record struct LineMeasures(float Height, float BaselineDrop, float LetterWidth);
