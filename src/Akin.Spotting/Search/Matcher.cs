namespace Akin.Spotting;

/// <summary>How words are compared.</summary>
public enum Matcher
{
    /// <summary>Akin's own, and the most accurate: edge directions, matched anywhere within whole lines.</summary>
    Auto,

    /// <summary>The merge-split edit distance over characters, behind a length filter (Khurshid, Faure and Vincent).</summary>
    MergeSplit,

    /// <summary>A baseline: the same without merges and splits.</summary>
    Edit,

    /// <summary>A baseline: time warping over the whole word at once, on the same six column features.</summary>
    WordDtw,
}
