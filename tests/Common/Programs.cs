namespace Akin.Testing;

internal static class Programs
{
    /// <summary>The path of a program on the PATH, or null.</summary>
    public static string? Find(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Select(folder => Path.Join(folder, name)).FirstOrDefault(File.Exists);
}
