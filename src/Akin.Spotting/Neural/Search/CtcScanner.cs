using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>
/// The forward algorithm of CTC for a word that may start anywhere in a line: the sum of the probabilities of all its
/// alignments. The pattern's labels lie in vector lanes. For one thread.
/// </summary>
/// <remarks>
/// With L the probability of being at a label, B that of the blank after it, and e and b theirs in a frame:
/// L'(i) = (L(i) + B(i-1) + L(i-1)) · e(i), B'(i) = (B(i) + L(i)) · b, and L'(0) = e(0), which starts the word anew.
/// Within a phrase, the blank after a space also takes further separators.
/// </remarks>
internal sealed class CtcScanner
{
    private readonly LetterPattern _pattern;
    private readonly int _vectors;
    private readonly Vector<double>[] _floors, _direct, _gaps, _emitted;
    private readonly Dictionary<Rune, double[]> _weightsOfSymbol = [];

    // Label i lies at Lanes + i - 1, so that the labels of the word fill whole vectors, and the one before each can be loaded.
    private readonly double[] _labels, _blanks;

    private Rune[] _symbols = [];
    private Vector<double>[] _weights = [];
    private double[] _separators = [];
    private double[] _ends = [];

    public CtcScanner(LetterPattern pattern)
    {
        _pattern = pattern;
        _vectors = (pattern.Length + Lanes - 1) / Lanes;
        Vector<double>[] ByLabel(Func<int, double> value) => [.. MemoryMarshal.Cast<double, Vector<double>>(Padded(value))];
        _floors = ByLabel(pattern.Floor);
        _direct = ByLabel(label => pattern.MayFollowDirectly(label) ? 1 : 0);
        _gaps = ByLabel(label => pattern.IsSeparator(label) ? 1 : 0);
        _emitted = new Vector<double>[_vectors];
        (_labels, _blanks) = (new double[(_vectors + 1) * Lanes], new double[(_vectors + 1) * Lanes]);
    }

    private static int Lanes => Vector<double>.Count;

    /// <summary>
    /// For each frame, the probability that a separator begins there after the word, and last that the word ends the line.
    /// They are valid until the next call.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Scan(LetterFrames line)
    {
        Prepare(line);
        Array.Clear(_labels);
        Array.Clear(_blanks);
        _blanks[Lanes - 1] = 1;
        ReadOnlySpan<Hypothesis> hypotheses = line.Hypotheses;
        Span<Vector<double>> emitted = _emitted;
        ref double labels = ref _labels[Lanes], blanks = ref _blanks[Lanes];
        int last = _pattern.Length - 1;
        for (int frame = 0, at = 0; frame < line.Count; frame++)
        {
            (double blank, double separator, double total) = (LetterPattern.Unlisted, LetterPattern.UnlistedSeparator, 0);
            for (int v = 0; v < emitted.Length; v++)
            {
                emitted[v] = _floors[v];
            }

            do
            {
                (int symbol, double odds) = (hypotheses[at].Symbol, LetterPattern.Odds(hypotheses[at]));
                blank += symbol == 0 ? odds : 0;
                separator += _separators[symbol] * odds;
                total += odds;
                for (int v = 0; v < emitted.Length; v++)
                {
                    emitted[v] += _weights[(symbol * emitted.Length) + v] * odds;
                }
            }
            while (++at < hypotheses.Length && hypotheses[at].Cost != 0);

            double scale = 1 / total;
            (blank, separator) = (scale * blank, scale * separator);
            _ends[frame] = (Unsafe.Add(ref labels, last) + Unsafe.Add(ref blanks, last)) * separator;

            // From the last label down, so that each still finds the old values of the one before.
            for (int v = emitted.Length - 1; v >= 0; v--)
            {
                ref double label = ref Unsafe.Add(ref labels, v * Lanes), after = ref Unsafe.Add(ref blanks, v * Lanes);
                Vector<double> own = Vector.LoadUnsafe(ref label);
                Vector<double> arriving = own + Vector.LoadUnsafe(ref Unsafe.Subtract(ref after, 1))
                    + (_direct[v] * Vector.LoadUnsafe(ref Unsafe.Subtract(ref label, 1)));
                Vector<double> waiting = Vector.LoadUnsafe(ref after);
                (((waiting + own) * blank) + (_gaps[v] * waiting * separator)).StoreUnsafe(ref after);
                (arriving * (emitted[v] * scale)).StoreUnsafe(ref label);
            }

            _blanks[Lanes - 1] = (_blanks[Lanes - 1] + _labels[Lanes - 1]) * blank;
            _labels[Lanes - 1] = separator;
        }

        _ends[line.Count] = Unsafe.Add(ref labels, last) + Unsafe.Add(ref blanks, last);
        return _ends.AsSpan(0, line.Count + 1);
    }

    private double[] Padded(Func<int, double> valueOfLabel) =>
        [.. Enumerable.Range(1, _vectors * Lanes).Select(label => label <= _pattern.Length ? valueOfLabel(label) : 0)];

    /// <summary>The lines of a page share their symbols, and so a table of weights.</summary>
    private void Prepare(LetterFrames line)
    {
        _ends = _ends.Length > line.Count ? _ends : new double[2 * line.Count];
        if (line.Symbols == _symbols)
        {
            return;
        }

        _symbols = line.Symbols;
        if (_separators.Length < _symbols.Length)
        {
            (_weights, _separators) = (new Vector<double>[2 * _symbols.Length * _vectors], new double[2 * _symbols.Length]);
        }

        for (int index = 0; index < _symbols.Length; index++)
        {
            double[] weights = WeightsOf(_symbols[index]);
            MemoryMarshal.Cast<double, Vector<double>>(weights.AsSpan(1)).CopyTo(_weights.AsSpan(index * _vectors));
            _separators[index] = weights[0];
        }
    }

    private double[] WeightsOf(Rune symbol)
    {
        ref double[]? weights = ref CollectionsMarshal.GetValueRefOrAddDefault(_weightsOfSymbol, symbol, out _);
        return weights ??= Weigh(symbol);
    }

    private double[] Weigh(Rune symbol) => [_pattern.Weight(0, symbol), .. Padded(label => _pattern.Weight(label, symbol))];
}
