using System.Numerics;
using System.Runtime.InteropServices;

namespace Akin.Imaging;

/// <summary>The calls of PDFium that Akin uses. This build runs no scripts. It allows one thread at a time.</summary>
internal static unsafe partial class Pdfium
{
    public const int TextObject = 1;
    public const int ImageObject = 3;
    public const int FormObject = 5;
    public const int InvisibleText = 3;
    public const int BgrBitmap = 2;
    public const uint PasswordError = 4;

    private const string Library = "pdfium";

    [LibraryImport(Library, EntryPoint = "FPDF_InitLibrary")]
    public static partial void Initialise();

    [LibraryImport(Library, EntryPoint = "FPDF_GetLastError")]
    public static partial CULong LastError();

    [LibraryImport(Library, EntryPoint = "FPDF_LoadCustomDocument")]
    public static partial nint LoadDocument(Reader* file, byte* password);

    [LibraryImport(Library, EntryPoint = "FPDF_CreateNewDocument")]
    public static partial nint CreateDocument();

    [LibraryImport(Library, EntryPoint = "FPDF_ImportPagesByIndex")]
    public static partial int ImportPages(nint into, nint from, in int pages, CULong count, int at);

    [LibraryImport(Library, EntryPoint = "FPDF_SaveAsCopy")]
    public static partial int Save(nint document, Writer* file, CULong flags);

    [LibraryImport(Library, EntryPoint = "FPDF_CloseDocument")]
    public static partial void CloseDocument(nint document);

    [LibraryImport(Library, EntryPoint = "FPDF_GetPageCount")]
    public static partial int CountPages(nint document);

    [LibraryImport(Library, EntryPoint = "FPDF_LoadPage")]
    public static partial nint LoadPage(nint document, int page);

    [LibraryImport(Library, EntryPoint = "FPDF_ClosePage")]
    public static partial void ClosePage(nint page);

    [LibraryImport(Library, EntryPoint = "FPDF_GetPageWidthF")]
    public static partial float PageWidth(nint page);

    [LibraryImport(Library, EntryPoint = "FPDF_GetPageHeightF")]
    public static partial float PageHeight(nint page);

    [LibraryImport(Library, EntryPoint = "FPDFPage_CountObjects")]
    public static partial int CountInPage(nint page);

    [LibraryImport(Library, EntryPoint = "FPDFPage_GetObject")]
    public static partial nint ObjectInPage(nint page, int index);

    [LibraryImport(Library, EntryPoint = "FPDFFormObj_CountObjects")]
    public static partial int CountInForm(nint form);

    [LibraryImport(Library, EntryPoint = "FPDFFormObj_GetObject")]
    public static partial nint ObjectInForm(nint form, CULong index);

    [LibraryImport(Library, EntryPoint = "FPDFPageObj_GetType")]
    public static partial int ObjectType(nint drawn);

    [LibraryImport(Library, EntryPoint = "FPDFPageObj_GetMatrix")]
    public static partial int ObjectMatrix(nint drawn, Matrix3x2* matrix);

    [LibraryImport(Library, EntryPoint = "FPDFTextObj_GetTextRenderMode")]
    public static partial int TextMode(nint text);

    [LibraryImport(Library, EntryPoint = "FPDFImageObj_GetImagePixelSize")]
    public static partial int ImageSize(nint image, out uint width, out uint height);

    [LibraryImport(Library, EntryPoint = "FPDFBitmap_CreateEx")]
    public static partial nint CreateBitmap(int width, int height, int format, byte* pixels, int stride);

    [LibraryImport(Library, EntryPoint = "FPDFBitmap_Destroy")]
    public static partial void DestroyBitmap(nint bitmap);

    [LibraryImport(Library, EntryPoint = "FPDF_RenderPageBitmap")]
    public static partial void Render(nint bitmap, nint page, int x, int y, int width, int height, int turns, int flags);

    /// <summary>FPDF_FILEACCESS.</summary>
    public struct Reader
    {
        public CULong Length;
        public delegate* unmanaged<nint, CULong, byte*, CULong, int> Read;
        public nint Stream;
    }

    /// <summary>FPDF_FILEWRITE, followed by the stream.</summary>
    public struct Writer
    {
        public int Version;
        public delegate* unmanaged<Writer*, byte*, CULong, int> Write;
        public nint Stream;
    }
}
