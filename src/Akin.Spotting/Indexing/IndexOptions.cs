namespace Akin.Spotting;

/// <summary>How scans are indexed.</summary>
public sealed record IndexOptions
{
    /// <summary>
    /// Whether to use the fast encoder, for long runs of clean print. It reads no handwriting, and has to be taught before a
    /// word can be typed.
    /// </summary>
    public bool Fast { get; init; }

    /// <summary>If given, every page is read again and drawn there.</summary>
    internal string? DebugFolder { get; init; }
}
