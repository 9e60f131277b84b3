namespace Akin.Files;

/// <summary>A write-only stream whose failures name the output and the cause.</summary>
/// <remarks>The system's own messages name a temporary file, or nothing.</remarks>
/// <param name="inner">Receives the bytes. The caller disposes it.</param>
/// <param name="name">What messages call the output.</param>
internal sealed class OutputStream(Stream inner, string name) : Stream
{
    // ENOSPC, and ERROR_DISK_FULL as an HRESULT.
    private const int DiskFullOnUnix = 28;
    private const int DiskFullOnWindows = unchecked((int)0x80070070);

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Why a file cannot be written, as a message. Null for an exception that is not a failure of the file.</summary>
    public static string? Explain(Exception failure) => failure switch
    {
        DirectoryNotFoundException => "Its folder does not exist.",
        UnauthorizedAccessException => "Permission is denied.",
        IOException { HResult: DiskFullOnUnix or DiskFullOnWindows } => "The disk is full.",
        IOException => $"{failure.Message.Split(" : '")[0].TrimEnd('.')}.",

        // This is how .NET reports EFBIG.
        ArgumentOutOfRangeException => "It would be larger than the file system or a limit of this process allows.",
        _ => null,
    } is { } reason ? $"The file cannot be written. {reason}" : null;

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            inner.Write(buffer);
        }
        catch (Exception failure) when (Explain(failure) is { } cause)
        {
            throw new IOException($"{name}: {cause}", failure);
        }
    }

    public override void Flush() => Guard(inner.Flush);

    /// <summary>Runs another operation on the output, and reports its failure as that of a write.</summary>
    public void Guard(Action operation)
    {
        try
        {
            operation();
        }
        catch (Exception failure) when (Explain(failure) is { } cause)
        {
            throw new IOException($"{name}: {cause}", failure);
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
