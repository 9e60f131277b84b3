using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Spotting.Gradient;

/// <summary>A word spelled in a book's taught letters.</summary>
/// <remarks>A row's cost is a log-likelihood ratio, in nats: the perceptron's best other class against the row's own.</remarks>
internal sealed class TypedPattern : IPattern
{
    private const int Untaught = -1;

    // A frame's cost is capped, so that one flaw in the print cannot rule a word out.
    private const float MostFrameCost = 6;

    // An untaught letter costs this multiple of the best taught class's probability, so it matches where no taught letter
    // does.
    private const float UntaughtCost = 2.5f;

    private static readonly PatternScoring FiveLetterScoring =
        new(WarpCost: 0.7f, EdgeCost: 12, EdgeWeight: 1, WorstShare: 0.4f, Threshold: 1.05f);

    private readonly Perceptron _perceptron;

    // The perceptron's class for each row.
    private readonly int[] _parts;

    public TypedPattern(Alphabet alphabet, string[] letters)
    {
        _perceptron = alphabet.Perceptron;
        var rows = new List<(int Part, float[][] Prototypes)>();
        foreach (string text in letters)
        {
            if (alphabet.Nearest(text) is not { } letter)
            {
                rows.AddRange(Enumerable.Repeat((Untaught, Array.Empty<float[]>()), GuessWidth(alphabet, text)));
                continue;
            }

            for (int row = 0; row < letter.Width; row++)
            {
                float[][] prototypes = Array.ConvertAll(letter.Forms, form => form[row].ToArray());
                rows.Add((alphabet.PartAt(letter, (row + 0.5f) / letter.Width), prototypes));
            }
        }

        _parts = [.. rows.Select(row => row.Part)];
        Prototypes = [.. rows.Select(row => row.Prototypes)];
        Scoring = FiveLetterScoring.ForRows(Rows);
    }

    public int Rows => _parts.Length;

    public PatternScoring Scoring { get; }

    public int Context => Perceptron.Reach;

    public IReadOnlyList<float[]>[] Prototypes { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Costs(Matrix frames, int offset, int from, int to)
    {
        Matrix scores = _perceptron.Scores(frames, from - offset, to - offset);
        var costs = new Matrix(to - from, Rows);
        float[] odds = new float[scores.Columns];
        bool hasUntaught = _parts.Contains(Untaught);
        for (int frame = 0; frame < costs.Rows; frame++)
        {
            Span<float> score = scores[frame], cost = costs[frame];
            TensorPrimitives.Subtract(score, TensorPrimitives.Max<float>(score), score);
            float untaught = 0;
            if (hasUntaught)
            {
                TensorPrimitives.Exp(score, odds);
                untaught = UntaughtCost / TensorPrimitives.Sum<float>(odds);
            }

            for (int row = 0; row < cost.Length; row++)
            {
                cost[row] = _parts[row] == Untaught ? untaught : Math.Min(-score[_parts[row]], MostFrameCost);
            }
        }

        return costs;
    }

    /// <summary>As wide as the taught letters of its case, or for a capital half as wide again as the others.</summary>
    private static int GuessWidth(Alphabet alphabet, string text)
    {
        bool isCapital = char.IsUpper(text, 0);
        bool HasSameCase(Letter letter) => char.IsLetter(letter.Text, 0) && char.IsUpper(letter.Text, 0) == isCapital;
        Letter[] alike = [.. alphabet.Letters.Where(HasSameCase)];
        float usual = TextLine.XHeight / FrameFeatures.Step * (isCapital ? 1.5f : 1);
        return (int)(alike.Length > 2 ? alike.Quantile(0.5f, letter => letter.Width) : usual);
    }
}
