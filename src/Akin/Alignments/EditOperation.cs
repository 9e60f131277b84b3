namespace Akin;

/// <summary>What one step of an alignment does.</summary>
public enum EditOperation
{
    /// <summary>A source symbol stays as it is.</summary>
    Match,

    /// <summary>A source symbol becomes a different target symbol.</summary>
    Substitution,

    /// <summary>A target symbol comes from nothing.</summary>
    Insertion,

    /// <summary>A source symbol is dropped.</summary>
    Deletion,
}
