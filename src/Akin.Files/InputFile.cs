namespace Akin.Files;

internal static class InputFile
{
    public const string Missing = "There is no such file or folder.";

    /// <summary>Opens a file as a stream that can seek. A pipe is first drained into a temporary file.</summary>
    public static FileStream Open(string path)
    {
        try
        {
            var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return stream.CanSeek ? stream : Drain(stream);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, Explain(failure, path), inner: failure);
        }
    }

    public static bool BeginsWith(string path, ReadOnlySpan<byte> signature)
    {
        using FileStream file = Open(path);
        Span<byte> start = stackalloc byte[signature.Length];
        return start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)].SequenceEqual(signature);
    }

    /// <summary>An empty file that is deleted when it is closed.</summary>
    public static FileStream Temporary() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 4096, FileOptions.DeleteOnClose);

    private static string Explain(Exception failure, string path) => failure switch
    {
        FileNotFoundException or DirectoryNotFoundException or ArgumentException => Missing,
        UnauthorizedAccessException when Directory.Exists(path) => "This is a folder, and a file is needed.",
        UnauthorizedAccessException => "Permission is denied.",
        _ => failure.Message,
    };

    private static FileStream Drain(FileStream pipe)
    {
        using (pipe)
        {
            FileStream copy = Temporary();
            pipe.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
    }
}
