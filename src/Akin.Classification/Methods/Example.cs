namespace Akin.Classification;

/// <summary>A labelled image as a method has encoded it. Only that method knows the type of the features.</summary>
internal sealed record Example(string Name, string Label, object Features);
