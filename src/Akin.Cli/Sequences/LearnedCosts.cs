using Akin.Files;

namespace Akin.Cli;

/// <summary>A file from <c>akin learn</c>.</summary>
internal static class LearnedCosts
{
    public static StochasticDistance Read(InputSource source)
    {
        using TextFile file = TextFile.Open(source, longestLine: int.MaxValue);
        using TextReader reader = file.Read();
        try
        {
            return StochasticDistance.FromJson(reader.ReadToEnd());
        }
        catch (Exception failure) when (failure is FormatException or ArgumentException)
        {
            throw new InputException(source.Name, failure.Message, inner: failure);
        }
    }
}
