using Akin.Files;

namespace Akin.Cli;

/// <summary>A file from <c>akin learn</c>.</summary>
internal static class LearnedCosts
{
    public static bool IsNamed(string path) => path.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    public static StochasticDistance Read(string path)
    {
        using TextFile file = TextFile.Open(path, longestLine: int.MaxValue);
        using TextReader reader = file.Read();
        try
        {
            return StochasticDistance.FromJson(reader.ReadToEnd());
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException)
        {
            throw new InputException(path, failure.Message, inner: failure);
        }
    }
}
