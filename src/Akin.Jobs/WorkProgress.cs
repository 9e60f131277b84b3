namespace Akin;

/// <summary>How far a stage of a long call has come.</summary>
/// <param name="Stage">What is being done, in words for a user.</param>
/// <param name="Done">The items done so far.</param>
/// <param name="Total">The items in this stage.</param>
public readonly record struct WorkProgress(string Stage, int Done, int Total);
