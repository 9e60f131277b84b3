namespace Akin.Testing;

/// <summary>A temporary folder that goes with the test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("akin-test-").FullName;

    /// <summary>The path of a file in the folder. Its subfolders are made.</summary>
    public string this[string name]
    {
        get
        {
            string path = Path.GetFullPath(name, Folder);
            Directory.CreateDirectory(Path.GetDirectoryName(path));
            return path;
        }
    }

    public string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
