namespace Akin.Imaging;

/// <summary>An image as planes of one size.</summary>
internal sealed record ColourImage(GreyImage Grey, GreyImage Red, GreyImage Green, GreyImage Blue)
{
    /// <summary>A grey image, whose planes are all the same.</summary>
    public ColourImage(GreyImage grey)
        : this(grey, grey, grey, grey)
    {
    }

    public int Width => Grey.Width;

    public int Height => Grey.Height;

    public bool IsGrey => ReferenceEquals(Grey, Red);
}
