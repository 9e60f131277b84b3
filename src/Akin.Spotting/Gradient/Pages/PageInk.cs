using System.Runtime.CompilerServices;
using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>A piece of ink, and how much darker than the paper its darkest pixel is, from 0 to 1.</summary>
internal sealed record InkComponent(Component Shape, float Contrast)
{
    public Box Box => Shape.Box;

    /// <summary>Whether it is about as high as a letter of this x-height, small or tall.</summary>
    public bool IsLetterHigh(float xHeight) => Box.Height >= 0.7f * xHeight && Box.Height <= 2 * xHeight;
}

/// <summary>A binarised page: its pieces of ink without the show-through, and the height of its text.</summary>
internal sealed class PageInk
{
    // The side of the binarisation window, in x-heights.
    private const float WindowHeights = 2.5f;

    // The least height of a legible letter, in pixels. Shorter components are left out of the estimate of the x-height.
    private const int LowestLetter = 5;

    // Print from the other side of the leaf has less than this share of the contrast of the page's own letters.
    private const float ShowThroughContrast = 0.5f;

    // The least contrast of a letter, as a share of the paper's brightness. Grain and stains have less.
    private const float FaintestText = 0.25f;

    // A background darker than this share of the paper's brightness under the text is taken for the scanner's bed.
    private const float DarkestPaper = 0.4f;

    private readonly Nick _nick;

    /// <param name="image">Dark ink on light paper.</param>
    /// <param name="expectedHeight">The x-height to which the window is scaled.</param>
    public PageInk(GreyImage image, float expectedHeight)
    {
        Image = image;
        _nick = new Nick(image, Math.Max(2, (int)MathF.Round(expectedHeight * WindowHeights / Nick.WindowCells)));
        IEnumerable<Component> shapes = Component.FindAll(_nick.Binarise()).Where(shape => shape.Area > 2);
        InkComponent[] pieces = [.. shapes.Select(shape => new InkComponent(shape, Contrast(shape)))];
        InkComponent[] letters = [.. pieces.Where(piece => IsLetterShaped(piece) && piece.Contrast >= FaintestText)];
        if (letters.Length > 0)
        {
            float paper = letters.Quantile(0.7f, letter => Paper(letter.Box), letter => Vote(letter) * Paper(letter.Box));
            bool IsOnPaper(InkComponent piece) => Paper(piece.Box) >= DarkestPaper * paper;
            float contrast = Array.FindAll(letters, IsOnPaper).Quantile(0.7f, letter => letter.Contrast, Vote);
            Components = [.. pieces.Where(piece => IsOnPaper(piece) && piece.Contrast >= ShowThroughContrast * contrast)];
            TextHeight = LetterHeight([.. Components.Where(IsLetterShaped)]);
        }
    }

    public GreyImage Image { get; }

    public InkComponent[] Components { get; } = [];

    /// <summary>The height of the commonest small letters in pixels, or 0 if there are none.</summary>
    public float TextHeight { get; }

    public int Paper(Box box) => _nick.Paper(box.X + (box.Width / 2), box.Y + (box.Height / 2));

    private static bool IsLetterShaped(InkComponent piece) =>
        piece.Box is { Height: >= LowestLetter } box && box.Width * 6 >= box.Height && box.Width <= 6 * box.Height;

    // Weighted by height, so that many specks do not dominate the estimate, and capped, so that one picture does not.
    private static float Vote(InkComponent piece) => MathF.Pow(Math.Min(piece.Box.Height, 10 * LowestLetter), 1.5f);

    /// <summary>Where grain or halftone dots dominate the estimate, it is repeated on the taller components alone.</summary>
    private static float LetterHeight(InkComponent[] pieces)
    {
        var tried = new List<(float Height, BaselineEvidence Evidence)>();
        while (pieces.Length > 0)
        {
            float height = CommonHeight(pieces);
            tried.Add((height, BaselineEvidence.Of(pieces, height)));
            if (!tried[0].Evidence.IsNoise)
            {
                return height;
            }

            pieces = Array.FindAll(pieces, piece => piece.Box.Height > 1.3f * height);
        }

        return tried.Where(each => each.Evidence.IsText).DefaultIfEmpty()
            .MaxBy(each => each.Evidence.Level - each.Evidence.ByChance).Height;
    }

    /// <summary>
    /// The x-height is a low quantile of the heights near the median, since letters with ascenders may be the majority.
    /// </summary>
    private static float CommonHeight(InkComponent[] letters)
    {
        float median = letters.Quantile(0.5f, letter => letter.Box.Height, Vote);
        InkComponent[] near =
            [.. letters.Where(letter => letter.Box.Height >= 0.5f * median && letter.Box.Height <= 1.5f * median)];
        return near.Quantile(0.3f, letter => letter.Box.Height, letter => Math.Min(letter.Box.Width, letter.Box.Height));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Contrast(Component shape)
    {
        int darkest = byte.MaxValue;
        foreach (Run run in shape.Runs)
        {
            foreach (byte grey in Image.Row(run.Y)[run.Start..run.End])
            {
                darkest = Math.Min(darkest, grey);
            }
        }

        return 1 - ((float)darkest / Paper(shape.Box));
    }
}
