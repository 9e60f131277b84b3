using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>
/// A word as CTC spells it along frames: a separator or the line's start, each of its labels with blanks between, and a
/// separator or the line's end. A label accepts symbols with weights: either case of a typed letter, or all that a frame of a
/// clicked word may show.
/// </summary>
internal sealed class LetterPattern
{
    /// <summary>The encoder is surer than it is right, so costs are divided by this.</summary>
    public const double Temperature = 1.25;

    /// <summary>The odds of a letter or a blank that a frame does not list, against its likeliest symbol.</summary>
    public static readonly double Unlisted = Math.Exp(-11 / Temperature);

    /// <summary>The same for a separator. Scribes often leave out a space.</summary>
    public static readonly double UnlistedSeparator = Math.Exp(-8.5 / Temperature);

    private static readonly double[] OddsOfCost =
        [.. Enumerable.Range(0, 256).Select(cost => Math.Exp(-cost / Hypothesis.CostsPerNat / Temperature))];

    private readonly Func<int, Rune, double> _weight;

    /// <param name="symbols">What each label mainly stands for. A space stands for any separators.</param>
    /// <param name="weight">How well a symbol suits the label of that number, from 0 to 1.</param>
    private LetterPattern(Rune[] symbols, Func<int, Rune, double> weight) =>
        (Symbols, _weight) = ([LineSymbols.Space, .. symbols], weight);

    /// <summary>Of each label. The first is the separator before the word.</summary>
    public Rune[] Symbols { get; }

    /// <summary>How many labels the word itself has.</summary>
    public int Length => Symbols.Length - 1;

    /// <summary>Of a hypothesis, against the likeliest of its frame.</summary>
    public static double Odds(Hypothesis hypothesis) => OddsOfCost[hypothesis.Cost];

    /// <summary>Whether two symbols are equal but for their case.</summary>
    public static bool IsSameLetter(Rune a, Rune b) => Rune.ToUpperInvariant(a) == Rune.ToUpperInvariant(b);

    public static LetterPattern Typed(Rune[] symbols, bool anyCase) =>
        new(symbols, (label, symbol) => symbol == symbols[label] || (anyCase && IsSameLetter(symbol, symbols[label])) ? 1 : 0);

    /// <summary>A label for each symbol of the best path in some frames, accepting what its first frame may show.</summary>
    /// <param name="line">The frames.</param>
    /// <param name="span">Those of the word or phrase.</param>
    /// <param name="isOneWord">Whether separators that the best path has within it are left out.</param>
    public static LetterPattern Read(LetterFrames line, WordSpan span, bool isOneWord)
    {
        List<Emission> letters = line.BestPath().FindAll(letter =>
            letter.To > span.From && letter.From < span.To && !(isOneWord && LineSymbols.IsSeparator(letter.Symbol)));

        // Frames that only blanks were read in still make a pattern, which says nothing.
        letters = letters.Count > 0 ? letters : [new Emission(LineSymbols.Blank, span.From, span.To)];
        ArraySegment<Hypothesis>[] frames = line.ByFrame();
        return new([.. letters.Select(letter => letter.Symbol)], (label, symbol) => frames[letters[label].From]
            .Where(each => IsSameLetter(line.Symbols[each.Symbol], symbol))
            .Select(Odds).FirstOrDefault());
    }

    public bool IsSeparator(int label) => Symbols[label] == LineSymbols.Space;

    /// <summary>Whether a label may follow the one before with no blank between. Two of a kind would merge.</summary>
    public bool MayFollowDirectly(int label) => Symbols[label] != Symbols[label - 1];

    public double Floor(int label) => IsSeparator(label) ? UnlistedSeparator : Unlisted;

    /// <summary>Writes the probability that a frame shows each label, and returns that of the blank.</summary>
    public double Probabilities(Rune[] symbols, ReadOnlySpan<Hypothesis> frame, Span<double> labels)
    {
        (double blank, double total) = (Unlisted, 0);
        foreach (Hypothesis each in frame)
        {
            (blank, total) = (blank + (each.Symbol == 0 ? Odds(each) : 0), total + Odds(each));
        }

        for (int label = 0; label < labels.Length; label++)
        {
            double odds = Floor(label);
            foreach (Hypothesis each in frame)
            {
                odds += Weight(label, symbols[each.Symbol]) * Odds(each);
            }

            labels[label] = odds / total;
        }

        return blank / total;
    }

    public double Weight(int label, Rune symbol) =>
        symbol == LineSymbols.Blank ? 0
        : !IsSeparator(label) ? _weight(label - 1, symbol)
        : LineSymbols.IsSeparator(symbol) ? 1 : 0;
}
