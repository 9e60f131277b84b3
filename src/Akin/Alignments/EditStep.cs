namespace Akin;

/// <summary>One step of an <see cref="Alignment"/>.</summary>
/// <param name="Operation">What the step does.</param>
/// <param name="Source">Position of the source symbol; for an insertion, of the source symbol that comes next.</param>
/// <param name="Target">Position of the target symbol; for a deletion, of the target symbol that comes next.</param>
/// <param name="Cost">What the step adds to the distance; under a stochastic one, -ln of its probability.</param>
public readonly record struct EditStep(EditOperation Operation, int Source, int Target, double Cost);
