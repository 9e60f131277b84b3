using Akin.Files;

namespace Akin.Imaging;

/// <summary>The bytes of an image file, wherever they lie.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Open">Gives a stream that can seek, at its start. The reader disposes it.</param>
internal sealed record ImageSource(string Name, Func<Stream> Open)
{
    public static implicit operator ImageSource(string path) => new(path, () => InputFile.Open(path));

    public static ImageSource InMemory(string name, byte[] bytes) => new(name, () => new MemoryStream(bytes, writable: false));
}
