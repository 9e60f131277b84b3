namespace Akin.Cli;

/// <summary>The side of a distance on which a sequence stands. A query is a source and a reference a target.</summary>
internal enum Role
{
    Source,
    Target,
}
