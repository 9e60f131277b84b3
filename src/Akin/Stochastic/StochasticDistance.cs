namespace Akin;

/// <summary>An edit distance learned from examples: -ln p(output | input), or -ln p(input, output) for a joint model.</summary>
/// <remarks>
/// The source is the input. With c the probability of an operation, α(i, j) is the sum of c(a, b) α(i-1, j-1),
/// c(a, ε) α(i-1, j) and c(ε, b) α(i, j-1), and p is α(m, n) times the probability of terminating (Ristad and Yianilos'
/// joint model and the conditional one in Oncina and Sebban, <i>Learning Stochastic Edit Distance</i>). Nothing
/// underflows at any length. A sequence is not at 0 from itself, and no distance is infinite: an operation without a
/// probability counts as 10^-8, and an unknown input symbol stays or is deleted like the mean known one. An
/// alignment is the most likely one, in which a step costs -ln of its probability; the distance sums over all of them.
/// </remarks>
/// <example><code>
/// var misreading = StochasticDistance.Learn([("best", "beft"), ("such", "fuch"), ("fine", "fine")]);
/// var nearest = misreading.Reversed.Prepare(["same", "came"]).Nearest("fame");
/// </code></example>
public sealed class StochasticDistance : Distance<Symbols>
{
    private readonly bool _isReversed;

    private StochasticDistance(Transducer transducer, Convergence? convergence, bool isReversed = false) =>
        (Transducer, Convergence, _isReversed) = (transducer, convergence, isReversed);

    /// <summary>Whether this is a model of p(input, output).</summary>
    public bool IsJoint => Transducer.IsJoint;

    /// <summary>How learning went; null for a model that was read.</summary>
    public Convergence? Convergence { get; }

    /// <summary>
    /// The same model with the target as its input, so that a search asks which reference produced the query.
    /// <see cref="Probability"/>, sampling and <see cref="ToJson"/> stay as they are.
    /// </summary>
    public StochasticDistance Reversed => new(Transducer, Convergence, !_isReversed);

    internal Transducer Transducer { get; }

    /// <summary>
    /// Learns by expectation-maximisation, on all cores. The inputs and the outputs may have different alphabets.
    /// </summary>
    /// <param name="pairs">Examples of what becomes of an input.</param>
    /// <param name="options">The kind of model, and when to stop.</param>
    /// <param name="batch">Its progress counts iterations. Cancelling takes effect inside a long pair too.</param>
    /// <exception cref="ArgumentException">There are no pairs, or the alphabets make more than 2^25 operations.</exception>
    public static StochasticDistance Learn(
        IEnumerable<(Symbols Input, Symbols Output)> pairs, LearningOptions? options = null, BatchOptions? batch = null)
    {
        ArgumentNullException.ThrowIfNull(pairs);
        (Symbols, Symbols)[] all = [.. pairs];
        if (all.Length == 0)
        {
            throw new ArgumentException("There are no pairs to learn from.");
        }

        var learner = new ExpectationMaximisation(all, options ?? new());
        (Transducer model, Convergence convergence) = learner.Run(batch ?? BatchOptions.Default);
        return new StochasticDistance(model, convergence);
    }

    /// <summary>Reads what <see cref="ToJson"/> or <c>akin learn</c> wrote.</summary>
    /// <exception cref="FormatException">
    /// The text is malformed or of a newer format, its probabilities do not sum as its kind requires, or its alphabets make
    /// more than 2^25 operations.
    /// </exception>
    public static StochasticDistance FromJson(string json) => new(TransducerJson.Read(Require.NotNull(json)), null);

    /// <summary>The model, one operation a line. <see cref="Reversed"/> is no part of it.</summary>
    /// <exception cref="InvalidOperationException">A symbol is no Unicode scalar value.</exception>
    public string ToJson() => TransducerJson.Write(Transducer);

    /// <summary>The model's probability of an operation. Null is the empty symbol, and two nulls are the termination.</summary>
    /// <remarks>It is 0 for an operation that the model lacks, which a distance counts as 10^-8.</remarks>
    public double Probability(int? input, int? output) => Transducer.Probability(input, output);

    /// <summary>Draws an output from p(output | input).</summary>
    /// <exception cref="ArgumentException">The model does not know a symbol of the input.</exception>
    /// <exception cref="InvalidOperationException">The model draws 2^22 insertions in a row.</exception>
    public Symbols Sample(Symbols input, Random random) =>
        new TransducerSampler(Transducer, Require.NotNull(random)).Output(input);

    /// <summary>Draws a pair from p(input, output).</summary>
    /// <exception cref="InvalidOperationException">The model is conditional, or draws 2^22 symbols without an end.</exception>
    public (Symbols Input, Symbols Output) Sample(Random random)
    {
        var sampler = new TransducerSampler(Transducer, Require.NotNull(random));
        Symbols input = IsJoint ? sampler.Input() : throw new InvalidOperationException("A conditional model needs an input.");
        return (input, sampler.Output(input));
    }

    internal override ReferenceSet<Symbols> Prepare(IEnumerable<Symbols> references, LaneWidth width) =>
        new StochasticReferences(this, [.. references], width);

    internal override double Measure(Symbols source, Symbols target, double cutoff) =>
        Math.Max(0, -new Lattice(source, target, Weight).LogProbability());

    /// <summary>The probability of an operation from a source's symbol to a target's, which is never 0.</summary>
    internal double Weight(int? source, int? target) =>
        _isReversed ? Transducer.Floored(target, source) : Transducer.Floored(source, target);

    internal double Cost(int? source, int? target) => -Math.Log(Weight(source, target));

    private protected override Alignment Trace(Symbols source, Symbols target)
    {
        // A cost table needs a common denominator, and a symbol on each side.
        double Rounded(int? a, int? b) => Math.Abs(Math.Round(Cost(a, b), 9));
        (int[] from, int[] to) = ([.. source.Distinct().DefaultIfEmpty()], [.. target.Distinct().DefaultIfEmpty()]);
        double[,] substitutions = new double[from.Length, to.Length];
        for (int i = 0; i < from.Length; i++)
        {
            for (int j = 0; j < to.Length; j++)
            {
                substitutions[i, j] = Rounded(from[i], to[j]);
            }
        }

        double[] deletions = Array.ConvertAll(from, symbol => Rounded(symbol, null));
        double[] insertions = Array.ConvertAll(to, symbol => Rounded(null, symbol));
        var likeliest = new Levenshtein(EditCosts.FromTable(from, to, substitutions, deletions, insertions));
        return new Alignment(Between(source, target), likeliest.Align(source, target).Steps);
    }
}
