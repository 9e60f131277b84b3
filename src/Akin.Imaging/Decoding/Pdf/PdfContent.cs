using System.Numerics;

namespace Akin.Imaging;

/// <summary>What a page of a PDF draws, as far as that decides how many pixels the page needs.</summary>
internal sealed class PdfContent
{
    // A page that is no plain scan gets 300 pixels an inch, up to the size of A3. Larger pages mostly have a wrong size.
    private const float UsualPixelsPerPoint = 300f / 72;
    private const float LongestUsualSide = 5000;

    // An image that covers this share of its page is the scan, or a layer of it.
    private const float ScanShare = 0.25f;

    private readonly List<(long Width, long Height, float Area)> _images = [];
    private readonly Vector2 _points;
    private bool _showsText;

    public PdfContent(nint page)
    {
        _points = new Vector2(Pdfium.PageWidth(page), Pdfium.PageHeight(page));
        for (int i = 0; i < Pdfium.CountInPage(page); i++)
        {
            Add(Pdfium.ObjectInPage(page, i), Matrix3x2.Identity);
        }
    }

    public IEnumerable<(long Width, long Height)> ImageSizes => _images.Select(image => (image.Width, image.Height));

    public (int Width, int Height) SizeInPixels()
    {
        float[] scales =
        [
            .. from image in _images
               where image.Area >= ScanShare * _points.X * _points.Y
               select MathF.Sqrt(image.Width * image.Height / image.Area),
        ];

        // Where an image is only the background of text, or one of the layers of a scan, the letters are finer than it is.
        // PDFium does not tell the size of the mask that holds them.
        float usual = Math.Min(UsualPixelsPerPoint, LongestUsualSide / Math.Max(_points.X, _points.Y));
        Vector2 size = Vector2.Round(_points * (scales is [float only] && !_showsText ? only : scales.Append(usual).Max()));
        return (Math.Max(1, (int)size.X), Math.Max(1, (int)size.Y));
    }

    private unsafe void Add(nint drawn, Matrix3x2 toPage)
    {
        Matrix3x2 own = Matrix3x2.Identity;
        _ = Pdfium.ObjectMatrix(drawn, &own);
        switch (Pdfium.ObjectType(drawn))
        {
            case Pdfium.TextObject:
                _showsText |= Pdfium.TextMode(drawn) != Pdfium.InvisibleText;
                break;
            case Pdfium.ImageObject when Pdfium.ImageSize(drawn, out uint width, out uint height) != 0:
                _images.Add((width, height, Math.Abs((own * toPage).GetDeterminant())));
                break;
            case Pdfium.FormObject:
                for (int i = 0; i < Pdfium.CountInForm(drawn); i++)
                {
                    Add(Pdfium.ObjectInForm(drawn, new((uint)i)), own * toPage);
                }

                break;
        }
    }
}
