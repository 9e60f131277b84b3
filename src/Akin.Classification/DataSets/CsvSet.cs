using Akin.Files;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>A table of paths and labels. Paths are relative to the table's folder.</summary>
internal static class CsvSet
{
    private static readonly string[] PathHeadings = ["path", "file", "filename", "file_name", "filepath", "image", "image_path"];
    private static readonly string[] LabelHeadings = ["label", "class", "category"];

    public static IEnumerable<LabelledImage> Read(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? "";
        if (Table.Read(path, row => row.Find(PathHeadings) >= 0 && row.Find(LabelHeadings) >= 0) is { } headed)
        {
            (int file, int label) = (headed.Header.Find(PathHeadings), headed.Header.Find(LabelHeadings));
            return headed.Rows.Select(row => Image(row, file, label));
        }

        // Without known headings, the table begins at the first row that looks like a file and its label.
        Table bare = Table.Read(path, row => File.Exists(Locate(row[0])) || IsImageName(row[0]))
            ?? throw new InputException(
                path, "No columns named path and label were found. A data set is such a table, an IDX file or a folder.");
        return bare.Rows.Prepend(bare.Header).Select(row => row.Count <= 2
            ? Image(row, 0, 1)
            : throw row.Error("The row has more than a path and a label. Quote a cell that holds the separator."));

        LabelledImage Image(TableRow row, int file, int label) =>
            row[file].Length == 0 ? throw row.Error("The path is missing.")
            : row[label].Length == 0 ? throw row.Error("The label is missing.")
            : LabelledImage.InFile(Locate(row[file]), row[file], row[label]);

        // A table made on Windows separates folders with backslashes.
        string Locate(string file) =>
            Path.Combine(folder, File.Exists(Path.Combine(folder, file)) ? file : file.Replace('\\', '/'));
    }

    // Split at the wrong separator, a whole row may end as an image's name does.
    private static bool IsImageName(string cell) => ImageFiles.IsNamedAsImage(cell) && !cell.AsSpan().ContainsAny(',', ';');
}
