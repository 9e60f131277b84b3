namespace Akin.Cli;

/// <summary>The references of a search, and the names by which messages call its two files.</summary>
internal sealed record SearchInputs(string QueryFile, string ReferenceFile, SequenceLine[] References);
