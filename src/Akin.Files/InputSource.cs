namespace Akin.Files;

/// <summary>The content of a file, on disk or in memory.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Open">Gives a stream that can seek, at its start. The reader disposes it.</param>
internal sealed record InputSource(string Name, Func<Stream> Open)
{
    public static implicit operator InputSource(string path) => new(path, () => InputFile.Open(path));

    public static InputSource InMemory(string name, byte[] bytes) => new(name, () => new MemoryStream(bytes, writable: false));

    public byte[] ReadAll()
    {
        using Stream stream = Open();
        byte[] bytes = stream.Length <= Array.MaxLength
            ? new byte[stream.Length]
            : throw new InputException(Name, "The file is over 2 GB.");
        stream.ReadExactly(bytes);
        return bytes;
    }
}
