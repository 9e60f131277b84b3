namespace Akin.Imaging;

/// <summary>The word and the colour of each kind of step, the same in every drawing of an alignment.</summary>
/// <remarks>The colours are from Okabe and Ito's set, which stay apart for the colour-blind.</remarks>
internal static class StepLegend
{
    private const float EntryWidth = 134;

    public static string Colour(this EditStep step) => Kind(step.Operation).Colour;

    public static bool HasSource(this EditStep step) => step.Operation != EditOperation.Insertion;

    public static bool HasTarget(this EditStep step) => step.Operation != EditOperation.Deletion;

    public static bool IsPairing(this EditStep step) => step.HasSource() && step.HasTarget();

    /// <summary>A row that counts the kinds that occur.</summary>
    public static void Draw(Svg svg, IEnumerable<EditStep> steps)
    {
        svg.Top += 30;
        foreach ((int place, var kind) in steps.OrderBy(step => step.Operation).CountBy(step => Kind(step.Operation)).Index())
        {
            float left = Svg.Margin + (place * EntryWidth);
            svg.Rectangle(new(left, svg.Top - 11, 12, 12), kind.Key.Colour);
            svg.Text(new(left + 18, svg.Top), FormattableString.Invariant($"{kind.Value} {kind.Key.Word}"), size: 13);
        }

        svg.Top += 6;
    }

    private static (string Word, string Colour) Kind(EditOperation operation) => operation switch
    {
        EditOperation.Deletion => ("deleted", "#d55e00"),
        EditOperation.Insertion => ("inserted", "#cc79a7"),
        EditOperation.Merge => ("merged", "#009e73"),
        EditOperation.Split => ("split", "#e69f00"),
        EditOperation.Expansion or EditOperation.Compression => ("stretched", "#009e73"),
        _ => ("matched", "#0072b2"),
    };
}
