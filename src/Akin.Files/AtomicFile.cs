namespace Akin.Files;

/// <summary>
/// An output file that appears whole on <see cref="Commit()"/>, or not at all. Until then an earlier one stays.
/// </summary>
internal sealed class AtomicFile : IDisposable
{
    private readonly FileStream _stream;
    private readonly OutputStream _output;
    private readonly string _target;
    private readonly string? _draft;

    /// <summary>Fails at once if the file cannot be written, so create it before long work.</summary>
    public AtomicFile(string path)
    {
        if (Directory.Exists(path) || Path.GetFileName(path).Length == 0)
        {
            throw new InputException(path, "This is a folder, and the name of a file to write is needed.");
        }

        try
        {
            // Renaming would replace a device or a link itself, not what it stands for.
            var file = new FileInfo(path);
            bool isDevice = file.DirectoryName is "/dev" or "/dev/fd";
            _target = isDevice || file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(true)!.FullName;
            _draft = isDevice ? null : Path.Join(Path.GetDirectoryName(_target), $".akin-{Path.GetRandomFileName()}");
            _stream = new FileStream(_draft ?? _target, isDevice ? FileMode.Open : FileMode.CreateNew, FileAccess.Write);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, OutputStream.Explain(failure)!, inner: failure);
        }

        _output = new OutputStream(_stream, path);

        // An interrupted process may have to end without unwinding.
        AppDomain.CurrentDomain.ProcessExit += DeleteDraft;
    }

    /// <summary>A failed write throws an <see cref="IOException"/> that names the file and the cause.</summary>
    public Stream Stream => _output;

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new AtomicFile(path);
        write(file.Stream);
        file.Commit();
    }

    /// <summary>Writes the file as UTF-8 with line feeds, and commits it.</summary>
    public void Commit(Action<TextWriter> write)
    {
        using (var writer = new StreamWriter(_output, leaveOpen: true) { NewLine = "\n" })
        {
            write(writer);
        }

        Commit();
    }

    public void Commit() => _output.Guard(() =>
    {
        _stream.Flush(flushToDisk: true);
        _stream.Dispose();
        if (_draft is null)
        {
            return;
        }

        if (!OperatingSystem.IsWindows() && File.Exists(_target))
        {
            File.SetUnixFileMode(_draft, File.GetUnixFileMode(_target));
        }

        File.Move(_draft, _target, overwrite: true);
    });

    public void Dispose()
    {
        try
        {
            _stream.Dispose();
        }
        catch (Exception failure) when (OutputStream.Explain(failure) is not null)
        {
            // Closing flushes the buffer of a draft that is being discarded. The first failure is the one to report.
        }

        AppDomain.CurrentDomain.ProcessExit -= DeleteDraft;
        DeleteDraft(this, EventArgs.Empty);
    }

    private void DeleteDraft(object? sender, EventArgs e)
    {
        // Windows cannot delete a file that is still open.
        if (_draft is not null && !(OperatingSystem.IsWindows() && _stream.CanWrite))
        {
            File.Delete(_draft);
        }
    }
}
