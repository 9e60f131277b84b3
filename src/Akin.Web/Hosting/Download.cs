using System.Text;

namespace Akin.Web;

internal static class Download
{
    public const string CsvType = "text/csv";

    /// <summary>With a byte-order mark, without which a spreadsheet misreads accents.</summary>
    public static IResult Csv(string name, Action<TextWriter> write)
    {
        using var table = new StringWriter { NewLine = "\n" };
        write(table);
        byte[] bytes = [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(table.ToString())];
        return Results.File(bytes, $"{CsvType}; charset=utf-8", name);
    }
}
