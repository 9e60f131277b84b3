namespace Akin.Cli;

/// <summary>An <see cref="Alignment"/> with its symbols as text. The empty symbol is the empty string.</summary>
internal sealed record ShownAlignment(double Distance, int Rotation, IEnumerable<ShownAlignment.Step> Steps)
{
    public sealed record Step(string Operation, string From, string To, double Cost);
}
