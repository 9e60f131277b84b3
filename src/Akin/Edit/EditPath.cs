namespace Akin;

/// <summary>A path from the top row of an <see cref="EditGraph"/> to the bottom one.</summary>
/// <param name="Entries">The column at which the path enters each row.</param>
/// <param name="Exits">The column at which it leaves each row.</param>
/// <param name="Weight">Its weight in ticks.</param>
internal sealed record EditPath(int[] Entries, int[] Exits, long Weight)
{
    public EditPath Shifted(int columns) =>
        new(Array.ConvertAll(Entries, column => column + columns), Array.ConvertAll(Exits, column => column + columns), Weight);
}
