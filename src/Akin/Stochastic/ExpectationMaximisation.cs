namespace Akin;

/// <summary>Fits a transducer to pairs. Counts are added in the pairs' order, so threads do not change the result.</summary>
internal sealed class ExpectationMaximisation
{
    // Operations. In a larger table, substitutions between symbols that share no pair are not smoothed, and so not stored.
    private const int LargestFullTable = 1 << 16;

    // Initial pseudo-counts. A bias towards matches keeps EM from converging on a shifted alignment.
    private const double FirstStays = 4;

    // This outweighs any real count already, and more could overflow the sums.
    private const double MostSmoothing = 1e100;

    private readonly (Symbols Input, Symbols Output)[] _pairs;
    private readonly LearningOptions _options;
    private readonly SymbolNumbers _inputs;
    private readonly SymbolNumbers _outputs;

    public ExpectationMaximisation((Symbols Input, Symbols Output)[] pairs, LearningOptions options)
    {
        (_pairs, _options) = (pairs, options);
        Transducer? start = options.Start?.Transducer;
        _inputs = Transducer.Alphabet(pairs.SelectMany(pair => pair.Input).Concat(start?.Inputs.Symbols ?? []));
        _outputs = Transducer.Alphabet(pairs.SelectMany(pair => pair.Output).Concat(start?.Outputs.Symbols ?? []));
    }

    /// <param name="batch">Progress counts iterations.</param>
    public (Transducer Model, Convergence Convergence) Run(BatchOptions batch)
    {
        Transducer model = _options.Start?.Transducer ?? FirstGuess();
        var history = new List<double>();
        bool converged = false;
        while (!converged && history.Count < _options.MaxIterations)
        {
            (double[,] counts, double likelihood) = Expect(model, batch with { Progress = null });
            Smooth(counts, Math.Min(_options.Smoothing, MostSmoothing), everywhere: counts.Length <= LargestFullTable);
            model = Maximise(counts);
            converged = history.Count > 0 && Math.Abs(likelihood - history[^1]) <= _options.Tolerance * Math.Abs(likelihood);
            history.Add(likelihood);
            batch.Progress?.Report(history.Count);
        }

        return (model, new Convergence(history.AsReadOnly(), converged));
    }

    private Transducer FirstGuess()
    {
        double[,] counts = Transducer.NewTable(_inputs, _outputs);
        Smooth(counts, 1, everywhere: true);
        foreach (int symbol in _inputs.Symbols.Where(symbol => _outputs[symbol] != SymbolNumbers.Absent))
        {
            counts[Transducer.Place(_inputs, symbol), Transducer.Place(_outputs, symbol)] += FirstStays;
        }

        counts[0, 0] += 1;
        return Maximise(counts);
    }

    private (double[,] Counts, double LogLikelihood) Expect(Transducer model, BatchOptions batch)
    {
        // The floor lets a model that was given explain any pair. Later models explain all pairs by themselves.
        Func<int?, int?, double> probability = model == _options.Start?.Transducer ? model.Floored : model.Probability;
        double[,] counts = Transducer.NewTable(_inputs, _outputs);
        double likelihood = 0;
        foreach ((Lattice lattice, (double[][] local, double logProbability)) in Batch.Map(_pairs, ExpectOne, batch))
        {
            likelihood += logProbability;
            for (int i = 0; i < local.Length; i++)
            {
                for (int j = 0; j < local[i].Length; j++)
                {
                    counts[Transducer.Place(_inputs, lattice.From[i]), Transducer.Place(_outputs, lattice.To[j])] += local[i][j];
                }
            }
        }

        return (counts, likelihood);

        (Lattice, (double[][], double)) ExpectOne((Symbols Input, Symbols Output) pair)
        {
            var lattice = new Lattice(pair.Input, pair.Output, probability);
            return (lattice, lattice.Expect(batch.CancellationToken));
        }
    }

    private void Smooth(double[,] counts, double uses, bool everywhere)
    {
        for (int row = 0; row <= _inputs.Count; row++)
        {
            for (int column = 0; column <= _outputs.Count; column++)
            {
                bool isKept = everywhere || row == 0 || column == 0 || counts[row, column] > 0;
                counts[row, column] += isKept ? uses / (_outputs.Count + 1) : 0;
            }
        }
    }

    /// <summary>Turns counts into probabilities, in place.</summary>
    private Transducer Maximise(double[,] counts)
    {
        double[] sums = new double[_inputs.Count + 1];
        for (int row = 0; row < sums.Length; row++)
        {
            for (int column = 0; column <= _outputs.Count; column++)
            {
                sums[row] += counts[row, column];
            }
        }

        // In a conditional model every row shares what the insertions leave. So does the termination.
        double total = sums.Sum(), rest = (total - sums[0] + counts[0, 0]) / total;
        double Probability(int row, int column) =>
            _options.Joint || (row == 0 && column > 0) ? counts[row, column] / total
            : row == 0 ? rest
            : sums[row] > 0 ? counts[row, column] / sums[row] * rest
            : rest / (_outputs.Count + 1);

        for (int row = 0; row < sums.Length; row++)
        {
            for (int column = 0; column <= _outputs.Count; column++)
            {
                counts[row, column] = Probability(row, column);
            }
        }

        return new Transducer(_options.Joint, _inputs, _outputs, counts);
    }
}
