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

    /// <summary>Two source symbols, the step's and the next, become one target symbol.</summary>
    Merge,

    /// <summary>A source symbol becomes two target symbols, the step's and the next.</summary>
    Split,

    /// <summary>In time warping, the source symbol of the step before also covers this target symbol.</summary>
    Expansion,

    /// <summary>In time warping, the target symbol of the step before also covers this source symbol.</summary>
    Compression,
}
