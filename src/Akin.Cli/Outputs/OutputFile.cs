using System.Security.Cryptography;
using Akin.Files;

namespace Akin.Cli;

/// <summary>
/// The one check that every output file passes: it may replace an earlier output of its kind, and nothing else.
/// </summary>
internal static class OutputFile
{
    /// <exception cref="UsageException">The path names one of the inputs, or a file of another kind.</exception>
    public static AtomicFile Create(string path, FileKind kind, IEnumerable<string> inputs)
    {
        if (WithContent(path) is not { } existing)
        {
            return new AtomicFile(path);
        }

        if (inputs.FirstOrDefault(input => WithContent(input) is { } file && AreSame(file, existing)) is { } same)
        {
            throw new UsageException($"The output would replace the input {same}.");
        }

        return FileKind.Of(path) is var found && found != kind
            ? throw new UsageException(
                $"The output would replace the {found.Name} {path}, which is of another kind. " +
                "Choose another name, or delete it first.")
            : new AtomicFile(path);
    }

    public static bool HasContent(string path) => WithContent(path) is not null;

    /// <summary>The file that a path or a link leads to. Null if it is missing or empty, as devices and pipes are.</summary>
    private static FileInfo? WithContent(string path)
    {
        try
        {
            return File.Exists(path)
                && (File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true) ?? new FileInfo(path))
                    is FileInfo { Exists: true, Length: > 0 } file
                ? file
                : null;
        }
        catch (IOException)
        {
            // The links form a loop. Opening the file reports that.
            return null;
        }
    }

    // .NET does not expose inode numbers, and paths miss hard links, linked folders and file systems that ignore case.
    // An exact copy with the same date counts as the same file too.
    private static bool AreSame(FileInfo a, FileInfo b) =>
        a.Length == b.Length && a.LastWriteTimeUtc == b.LastWriteTimeUtc && Hash(a).SequenceEqual(Hash(b));

    private static byte[] Hash(FileInfo file)
    {
        using FileStream content = InputFile.Open(file.FullName);
        return SHA256.HashData(content);
    }
}
