using System.Text;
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
        bool NamesFile(string cell) => IsImageName(cell) || File.Exists(Locate(folder, cell));
        Table bare = Table.Read(path, row => NamesFile(row[0]) || (row.Count == 2 && NamesFile(row[1])))
            ?? throw new InputException(
                path, "No columns named path and label were found. A data set is such a table, an IDX file or a folder.");
        int first = NamesFile(bare.Header[0]) ? 0 : 1;
        return bare.Rows.Prepend(bare.Header).Select(row => row.Count <= 2
            ? Image(row, file: first, label: 1 - first)
            : throw row.Error("The row has more than a path and a label. Add a header, or quote a cell with a separator."));

        LabelledImage Image(TableRow row, int file, int label) =>
            row[file].Length == 0 ? throw row.Error("The path is missing.")
            : row[label].Length == 0 ? throw row.Error("The label is missing.")
            : LabelledImage.InFile(Locate(folder, row[file]), row[file], row[label]);
    }

    private static string Locate(string folder, string file) =>
        Spellings(file).Select(name => Path.Combine(folder, name)).FirstOrDefault(File.Exists)
        ?? Path.Combine(folder, file.Replace('\\', '/'));

    // Windows separates folders with backslashes, and macOS parts accents from their letters, in the table or on the disk.
    private static IEnumerable<string> Spellings(string file)
    {
        yield return file;
        string slashed = file.Replace('\\', '/');
        yield return slashed;

        // Normalize throws on this noncharacter.
        if (!slashed.Contains('\uFFFE'))
        {
            yield return slashed.Normalize(NormalizationForm.FormC);
            yield return slashed.Normalize(NormalizationForm.FormD);
        }
    }

    // Split at the wrong separator, a whole row may end as an image's name does.
    private static bool IsImageName(string cell) => ImageFiles.IsNamedAsImage(cell) && !cell.AsSpan().ContainsAny(',', ';');
}
