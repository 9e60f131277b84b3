using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Akin.Learning;

namespace Akin.Spotting;

/// <summary>A word spelled in a book's taught letters.</summary>
/// <remarks>A row's cost is how much likelier, in nats, the network finds any other letter's part than the row's own.</remarks>
internal sealed class TypedPattern : IPattern
{
    private const int Untaught = -1;

    // One flaw in the print may not cost more than this.
    private const float DearestFrame = 6;

    // An untaught letter fits best where no taught one does: it costs so much of the best taught part's probability.
    private const float UntaughtCost = 2.5f;

    private static readonly PatternScoring FiveLetterScoring =
        new(WarpCost: 0.7f, EdgeCost: 12, EdgeWeight: 1, WorstShare: 0.4f, Threshold: 1.05f);

    private readonly Network _network;

    // The network's class for each row.
    private readonly int[] _parts;

    public TypedPattern(Alphabet alphabet, string[] letters)
    {
        _network = alphabet.Network;
        var rows = new List<(int Part, float[][] Likenesses)>();
        foreach (string text in letters)
        {
            if (alphabet.Nearest(text) is not { } letter)
            {
                rows.AddRange(Enumerable.Repeat((Untaught, Array.Empty<float[]>()), GuessWidth(alphabet, text)));
                continue;
            }

            for (int row = 0; row < letter.Width; row++)
            {
                float[][] likenesses = Array.ConvertAll(letter.Forms, form => form[row].ToArray());
                rows.Add((alphabet.PartAt(letter, (row + 0.5f) / letter.Width), likenesses));
            }
        }

        _parts = [.. rows.Select(row => row.Part)];
        Likenesses = [.. rows.Select(row => row.Likenesses)];
        Scoring = FiveLetterScoring.ForRows(Rows);
    }

    public int Rows => _parts.Length;

    public PatternScoring Scoring { get; }

    public int Context => Network.Reach;

    public IReadOnlyList<float[]>[] Likenesses { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Matrix Costs(Matrix frames, int offset, int from, int to)
    {
        Matrix scores = _network.Scores(frames, from - offset, to - offset);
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
                cost[row] = _parts[row] == Untaught ? untaught : Math.Min(-score[_parts[row]], DearestFrame);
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
