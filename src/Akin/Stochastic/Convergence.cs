namespace Akin;

/// <summary>How the learning of a <see cref="StochasticDistance"/> went.</summary>
public sealed class Convergence
{
    internal Convergence(IReadOnlyList<double> logLikelihoods, bool converged) =>
        (LogLikelihoods, Converged) = (logLikelihoods, converged);

    /// <summary>
    /// For each iteration, the natural logarithm of the probability of all pairs under the model it began with.
    /// </summary>
    public IReadOnlyList<double> LogLikelihoods { get; }

    /// <summary>Whether learning ended by the tolerance, and not by the most iterations.</summary>
    public bool Converged { get; }
}
