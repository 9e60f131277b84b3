using Akin.Learning;

namespace Akin.Spotting.Neural;

/// <summary>The values of all the head's layers for some frames, which its gradients need.</summary>
internal sealed class HeadPass : IDisposable
{
    /// <summary>Before each block, and after the last.</summary>
    public List<FeatureMap> Residuals { get; } = [];

    /// <summary>The same, normalised.</summary>
    public List<FeatureMap> Normalised { get; } = [];

    /// <summary>Within each block, and last what the output layer reads.</summary>
    public List<FeatureMap> Inner { get; } = [];

    /// <summary>Of the blank and of each symbol.</summary>
    public FeatureMap Probabilities { get; set; } = null!;

    public void Dispose()
    {
        foreach (FeatureMap map in Residuals.Concat(Normalised).Concat(Inner).Append(Probabilities))
        {
            map.Dispose();
        }
    }
}
