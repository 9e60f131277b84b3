using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace Akin.Cluster;

/// <summary>Places a grain on the silo that its key names, or nowhere. The coordinator then decides who does what.</summary>
[Serializable, GenerateSerializer, Immutable]
internal sealed class NamedSilo : PlacementStrategy
{
    public static string Key(SiloAddress silo, Guid job) => $"{silo.ToParsableString()}|{job:N}";

    internal sealed class Director : IPlacementDirector
    {
        public Task<SiloAddress> OnAddActivation(PlacementStrategy strategy, PlacementTarget target, IPlacementContext context)
        {
            var named = SiloAddress.FromParsableString(target.GrainIdentity.Key.ToString().Split('|')[0]);
            return context.GetCompatibleSilos(target).Contains(named)
                ? Task.FromResult(named)
                : throw new SiloUnavailableException($"{named} is not active.");
        }
    }
}

[AttributeUsage(AttributeTargets.Class)]
internal sealed class NamedSiloPlacementAttribute() : PlacementAttribute(new NamedSilo());
