namespace Akin;

/// <summary>What <see cref="StochasticDistance"/> learns, and when it stops.</summary>
public sealed record LearningOptions
{
    /// <summary>Learn p(input, output) and not p(output | input). A joint model depends on how common each input is.</summary>
    public bool Joint { get; init; }

    /// <summary>
    /// Additive smoothing: the pseudo-count of each symbol, spread evenly over its operations. 1 by default; 0 gives the
    /// likeliest model.
    /// </summary>
    public double Smoothing { get; init => field = Amount(value, nameof(Smoothing)); } = 1;

    /// <summary>Learning ends when an iteration changes the log-likelihood by at most this share. 0.00001 by default.</summary>
    public double Tolerance { get; init => field = Amount(value, nameof(Tolerance)); } = 1e-5;

    /// <summary>The most iterations. 100 by default.</summary>
    public int MaxIterations
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfNegativeOrZero(value, nameof(MaxIterations));
            field = value;
        }
    } = 100;

    /// <summary>The model to improve on. By default, one in which symbols mostly stay as they are.</summary>
    public StochasticDistance? Start { get; init; }

    private static double Amount(double value, string name) => double.IsFinite(value) && value >= 0
        ? value
        : throw new ArgumentOutOfRangeException(name, value, "Use a number, 0 or more.");
}
