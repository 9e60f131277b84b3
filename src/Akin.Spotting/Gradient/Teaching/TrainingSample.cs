using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>A span whose letters are known, and where each is thought to lie.</summary>
internal sealed class TrainingSample(LineSpan span, string[] letters)
{
    public LineSpan Span => span;

    public string[] Letters => letters;

    public Matrix Frames => field ??= span.Frames();

    /// <summary>The first frame of each letter within the span, and last its length.</summary>
    public int[] Starts { get; } = new int[letters.Length + 1];

    /// <summary>For each sample, how often its rarest letter occurs in all the samples.</summary>
    public static Func<TrainingSample, int> RarestCount(IEnumerable<TrainingSample> samples)
    {
        Dictionary<string, int> counts = samples.SelectMany(sample => sample.Letters).CountBy(letter => letter).ToDictionary();
        return sample => sample.Letters.Min(letter => counts[letter]);
    }

    public int Width(int letter) => Starts[letter + 1] - Starts[letter];
}
