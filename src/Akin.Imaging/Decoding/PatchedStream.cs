namespace Akin.Imaging;

/// <summary>A view of a stream in which a few bytes read as others. Disposing it leaves the stream open.</summary>
internal sealed class PatchedStream(Stream stream, params (long Position, byte[] Bytes)[] patches) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => stream.Length;

    public override long Position
    {
        get => stream.Position;
        set => stream.Position = value;
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        long start = stream.Position;
        int read = stream.Read(buffer, offset, count);
        foreach ((long position, byte[] bytes) in patches)
        {
            for (long at = Math.Max(start, position); at < Math.Min(start + read, position + bytes.Length); at++)
            {
                buffer[offset + at - start] = bytes[at - position];
            }
        }

        return read;
    }

    public override long Seek(long offset, SeekOrigin origin) => stream.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
