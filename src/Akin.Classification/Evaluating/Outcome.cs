namespace Akin.Classification;

/// <summary>What became of one test image.</summary>
internal readonly record struct Outcome(string Label, string Predicted)
{
    public bool IsRight => Label == Predicted;
}
