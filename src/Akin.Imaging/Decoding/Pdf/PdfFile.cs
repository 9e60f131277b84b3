using System.Runtime.InteropServices;

namespace Akin.Imaging;

/// <summary>A PDF, of which only the wanted page is read.</summary>
internal sealed unsafe class PdfFile : IPagedFile, IDisposable
{
    // A whole file has its end mark within so many bytes of its end.
    private const int Tail = 1 << 16;

    // PDFium allows one thread at a time, even on different documents.
    private static readonly Lock Gate = Initialised();

    private readonly string _name;
    private readonly nint _document;
    private GCHandle<Stream> _stream;

    /// <exception cref="InputException">The PDF is damaged, or needs a password.</exception>
    public PdfFile(string name, Stream stream)
    {
        bool isWhole = EndsWhole(stream);
        (_name, _stream) = (name, new GCHandle<Stream>(stream));

        // PDFium keeps its own copy of the struct.
        var reader = new Pdfium.Reader
        {
            Length = new((nuint)stream.Length),
            Read = &Read,
            Stream = GCHandle<Stream>.ToIntPtr(_stream),
        };
        lock (Gate)
        {
            _document = isWhole ? Pdfium.LoadDocument(&reader, null) : 0;
            if (_document == 0)
            {
                bool isLocked = isWhole && Pdfium.LastError().Value == Pdfium.PasswordError;
                _stream.Dispose();
                throw new InputException(
                    name, isLocked ? "The PDF needs a password. Save a copy without one." : "The PDF is damaged or cut short.");
            }

            Pages = Pdfium.CountPages(_document);
        }
    }

    public int Pages { get; }

    public bool IsWhole => Pages > 0;

    public ColourImage Decode(int page, int maxMegapixels, bool withColour)
    {
        (byte[] pixels, int width) = Render(page, maxMegapixels);
        return PixelConversion.FromBgr(pixels, width, withColour);
    }

    public byte[] Copy(int page)
    {
        using var copy = new MemoryStream();
        using var handle = new GCHandle<Stream>(copy);
        var writer = new Pdfium.Writer { Version = 1, Write = &Write, Stream = GCHandle<Stream>.ToIntPtr(handle) };
        lock (Gate)
        {
            nint single = Pdfium.CreateDocument();
            bool isImported = Pdfium.ImportPages(single, _document, page, count: new(1), at: 0) != 0;
            bool isSaved = isImported && Pdfium.Save(single, &writer, flags: default) != 0;
            Pdfium.CloseDocument(single);
            return isSaved ? copy.ToArray() : throw new InvalidDataException();
        }
    }

    public void Dispose()
    {
        lock (Gate)
        {
            Pdfium.CloseDocument(_document);
        }

        _stream.Dispose();
    }

    private static Lock Initialised()
    {
        Pdfium.Initialise();
        return new();
    }

    // PDFium repairs a file that was cut short, and would show the pages that are lost as blank. A file that was made for
    // the web, or added to, has an end mark in its middle too, but objects follow that one.
    private static bool EndsWhole(Stream stream)
    {
        byte[] tail = new byte[Math.Min(Tail, stream.Length)];
        stream.Seek(-tail.Length, SeekOrigin.End);
        stream.ReadExactly(tail);
        return tail.AsSpan().LastIndexOf("%%EOF"u8) > tail.AsSpan().LastIndexOf(" obj"u8);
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

    private (byte[] Pixels, int Width) Render(int number, int maxMegapixels)
    {
        using Lock.Scope turn = Gate.EnterScope();
        nint page = Pdfium.LoadPage(_document, number) is not 0 and nint loaded ? loaded : throw new InvalidDataException();
        try
        {
            var content = new PdfContent(page);
            foreach ((long columns, long rows) in content.ImageSizes)
            {
                ImageReader.CheckSize(_name, columns, rows, maxMegapixels);
            }

            (int width, int height) = content.SizeInPixels();
            ImageReader.CheckSize(_name, width, height, maxMegapixels, bytesPerPixel: 3);
            byte[] pixels = GC.AllocateUninitializedArray<byte>(3 * width * height);
            Array.Fill(pixels, byte.MaxValue);
            fixed (byte* first = pixels)
            {
                nint bitmap = Pdfium.CreateBitmap(width, height, Pdfium.BgrBitmap, first, 3 * width);
                Pdfium.Render(bitmap, page, 0, 0, width, height, turns: 0, flags: 0);
                Pdfium.DestroyBitmap(bitmap);
            }

            return (pixels, width);
        }
        finally
        {
            Pdfium.ClosePage(page);
        }
    }
}
