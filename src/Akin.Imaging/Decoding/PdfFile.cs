using System.Numerics;
using System.Runtime.InteropServices;

namespace Akin.Imaging;

/// <summary>A PDF, of which only the wanted page is read. A page is drawn as a viewer shows it, at the resolution of its scan.</summary>
internal sealed unsafe class PdfFile
{
    // Pixels for a point, on a page that is not a scan: 300 an inch.
    private const float UsualScale = 300f / 72;

    // An image that covers this share of its page is the scan, or a layer of it.
    private const float ScanShare = 0.25f;

    // A whole file has its end mark within so many bytes of its end.
    private const int Tail = 1 << 16;

    private static readonly Lock Turn = Initialised();

    private readonly string _name;
    private readonly nint _document;

    private PdfFile(string name, nint document) => (_name, _document) = (name, document);

    public int Pages => Pdfium.CountPages(_document);

    public static T Use<T>(string name, Stream stream, Func<PdfFile, T> use)
    {
        // PDFium mends a file that was cut short, and would show the pages that are lost as blank.
        byte[] tail = new byte[Math.Min(Tail, stream.Length)];
        stream.Seek(-tail.Length, SeekOrigin.End);
        stream.ReadExactly(tail);
        using var handle = new GCHandle<Stream>(stream);
        var reader = new Pdfium.Reader { Length = new((nuint)stream.Length), Read = &Read, Stream = GCHandle<Stream>.ToIntPtr(handle) };
        lock (Turn)
        {
            bool isWhole = tail.AsSpan().IndexOf("%%EOF"u8) >= 0;
            nint document = isWhole ? Pdfium.LoadDocument(&reader, null) : 0;
            if (document == 0)
            {
                throw new InputException(name, isWhole && Pdfium.LastError().Value == Pdfium.PasswordError
                    ? "The PDF needs a password. Save a copy without one."
                    : "The PDF is damaged or cut short.");
            }

            try
            {
                return use(new PdfFile(name, document));
            }
            finally
            {
                Pdfium.CloseDocument(document);
            }
        }
    }

    /// <summary>Three bytes a pixel: blue, green and red.</summary>
    public (byte[] Pixels, int Width, int Height) Render(int number, int maxMegapixels)
    {
        nint page = Pdfium.LoadPage(_document, number) is not 0 and nint loaded ? loaded : throw Missing(number);
        try
        {
            var size = new Vector2(Pdfium.PageWidth(page), Pdfium.PageHeight(page));
            IEnumerable<nint> objects = Enumerable.Range(0, Math.Max(0, Pdfium.CountInPage(page))).Select(i => Pdfium.ObjectInPage(page, i));
            (Vector2 Pixels, float Area)[] images = [.. Images(objects, Matrix3x2.Identity)];
            Array.ForEach(images, image => ImageReader.CheckSize(_name, (long)image.Pixels.X, (long)image.Pixels.Y, maxMegapixels));
            size *= images.Where(image => image.Area >= ScanShare * size.X * size.Y)
                .Select(image => MathF.Sqrt(image.Pixels.X * image.Pixels.Y / image.Area)).DefaultIfEmpty(UsualScale).Max();
            (int width, int height) = (Math.Max(1, (int)MathF.Round(size.X)), Math.Max(1, (int)MathF.Round(size.Y)));
            ImageReader.CheckSize(_name, width, height, Math.Min(maxMegapixels, Array.MaxLength / 3_000_000));
            byte[] pixels = GC.AllocateUninitializedArray<byte>(3 * width * height);
            Array.Fill(pixels, byte.MaxValue);
            fixed (byte* first = pixels)
            {
                nint bitmap = Pdfium.CreateBitmap(width, height, Pdfium.BgrBitmap, first, 3 * width);
                Pdfium.Render(bitmap, page, 0, 0, width, height, turns: 0, flags: 0);
                Pdfium.DestroyBitmap(bitmap);
            }

            return (pixels, width, height);
        }
        finally
        {
            Pdfium.ClosePage(page);
        }
    }

    /// <summary>A PDF of one page alone, whose images are copied and not decoded.</summary>
    public byte[] Extract(int number)
    {
        using var copy = new MemoryStream();
        using var handle = new GCHandle<Stream>(copy);
        var writer = new Pdfium.Writer { Version = 1, Write = &Write, Stream = GCHandle<Stream>.ToIntPtr(handle) };
        nint single = Pdfium.CreateDocument();
        bool isDone = Pdfium.ImportPages(single, _document, number, new(1), 0) != 0 && Pdfium.Save(single, &writer, default) != 0;
        Pdfium.CloseDocument(single);
        return isDone ? copy.ToArray() : throw Missing(number);
    }

    private static Lock Initialised()
    {
        Pdfium.Initialise();
        return new();
    }

    /// <summary>The size of each image, and the square points that it covers.</summary>
    private static List<(Vector2 Pixels, float Area)> Images(IEnumerable<nint> objects, Matrix3x2 toPage)
    {
        var images = new List<(Vector2, float)>();
        foreach (nint drawn in objects)
        {
            Matrix3x2 own = Matrix3x2.Identity;
            _ = Pdfium.ObjectMatrix(drawn, &own);
            if (Pdfium.ObjectType(drawn) == Pdfium.FormObject)
            {
                IEnumerable<int> members = Enumerable.Range(0, Math.Max(0, Pdfium.CountInForm(drawn)));
                images.AddRange(Images(members.Select(i => Pdfium.ObjectInForm(drawn, new((uint)i))), own * toPage));
            }
            else if (Pdfium.ObjectType(drawn) == Pdfium.ImageObject && Pdfium.ImageSize(drawn, out uint width, out uint height) != 0)
            {
                images.Add((new(width, height), Math.Abs((own * toPage).GetDeterminant())));
            }
        }

        return images;
    }

    [UnmanagedCallersOnly]
    private static int Read(nint handle, CULong position, byte* into, CULong length)
    {
        try
        {
            Stream stream = GCHandle<Stream>.FromIntPtr(handle).Target;
            stream.Position = (long)position.Value;
            stream.ReadExactly(new Span<byte>(into, (int)length.Value));
            return 1;
        }
        catch (Exception failure) when (failure is IOException or ArgumentException)
        {
            // No exception may pass through native code.
            return 0;
        }
    }

    [UnmanagedCallersOnly]
    private static int Write(Pdfium.Writer* writer, byte* bytes, CULong length)
    {
        Stream stream = GCHandle<Stream>.FromIntPtr(writer->Stream).Target;
        if (length.Value > (ulong)(Array.MaxLength - stream.Length))
        {
            return 0;
        }

        stream.Write(new ReadOnlySpan<byte>(bytes, (int)length.Value));
        return 1;
    }

    private InputException Missing(int number) => new(_name, $"Page {number + 1} is missing or damaged.");
}
