using Akin.Spotting.Gradient;

namespace Akin.Spotting;

/// <summary>The one place that names the engines.</summary>
internal static class EngineRegistry
{
    /// <summary>The default comes first. Engines may keep caches, so each open index has its own.</summary>
    public static IEngine[] Create() => [new GradientEngine()];
}
