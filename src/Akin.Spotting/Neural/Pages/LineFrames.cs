namespace Akin.Spotting.Neural;

/// <summary>A line as a search holds it in memory.</summary>
internal sealed record LineFrames(LineGeometry Geometry, LetterFrames Letters)
{
    /// <summary>In columns of the line image.</summary>
    public float FrameWidth => (float)Geometry.Width / Letters.Count;
}
