using Akin.Spotting.Gradient;
using Akin.Spotting.Neural;

namespace Akin.Spotting;

/// <summary>The one place that names the engines.</summary>
internal static class EngineRegistry
{
    /// <summary>The default, and then the fast one. Engines may keep caches, so each open index has its own.</summary>
    public static IEngine[] Create() => [new NeuralEngine(), new GradientEngine()];
}
