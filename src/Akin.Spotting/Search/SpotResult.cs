namespace Akin.Spotting;

/// <summary>The answer to a <see cref="Query"/>.</summary>
public sealed class SpotResult
{
    internal SpotResult(IReadOnlyList<Hit> hits, IReadOnlyList<string> warnings) => (Hits, Warnings) = (hits, warnings);

    /// <summary>Best first. An example on an indexed page finds itself.</summary>
    public IReadOnlyList<Hit> Hits { get; }

    /// <summary>Why the hits may be poor or missing, in words for a user: an untaught letter, or a box without text.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The box of the word that a place was taken to mean.</summary>
    internal Region? Example { get; init; }
}
