using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>
/// Tells text from noise by baseline alignment: adjacent letters have their bottom edges at the same height, and specks do
/// not.
/// </summary>
/// <param name="Pieces">How many connected components were examined.</param>
/// <param name="Level">Pairs of adjacent components whose bottom edges are aligned.</param>
/// <param name="ByChance">The aligned pairs expected of uniformly random heights, estimated from the unaligned pairs.</param>
internal readonly record struct BaselineEvidence(int Pieces, int Level, float ByChance)
{
    // Offsets between bottom edges, in x-heights: up to Even is aligned, and from Uneven to Farthest is unaligned.
    private const float Even = 0.15f;
    private const float Uneven = 0.3f;
    private const float Farthest = 0.9f;

    // The least ratio of aligned pairs to those expected by chance. It is about 1 for noise, and several times that for
    // print.
    private const float LeastExcess = 1.6f;

    // The least number of aligned pairs per component, which rejects scattered dirt that has few neighbours at all.
    private const float LeastLevelShare = 0.12f;

    private const int FewestPieces = 25;

    public bool IsLevel => Level > Math.Max(LeastExcess * ByChance, LeastLevelShare * Pieces);

    /// <summary>With too few components to decide, both this and <see cref="IsNoise"/> are false.</summary>
    public bool IsText => Level >= FewestPieces && IsLevel;

    public bool IsNoise => Pieces >= FewestPieces && !IsLevel;

    /// <summary>Counts the pairs among the components whose height suits letters of this x-height.</summary>
    public static BaselineEvidence Of(IEnumerable<InkComponent> pieces, float height)
    {
        Box[] boxes = [.. pieces.Where(piece => piece.IsLetterHigh(height)).Select(piece => piece.Box)];
        (int even, int uneven, int farthest) = ((int)(Even * height), (int)(Uneven * height), (int)(Farthest * height));
        int cell = (2 * farthest) + 1;
        ILookup<(int, int), Box> byFoot = boxes.ToLookup(box => (box.X / cell, box.Bottom / cell));
        (int level, int stepped) = (0, 0);
        foreach (Box box in boxes)
        {
            (int column, int row) = (box.Right / cell, Math.Max(0, box.Bottom - farthest) / cell);
            for (int near = 0; near < 4; near++)
            {
                foreach (Box next in byFoot[(column + (near % 2), row + (near / 2))])
                {
                    int step = Math.Abs(next.Bottom - box.Bottom);
                    if (next.X >= box.Right && next.X - box.Right <= farthest && step <= farthest)
                    {
                        level += step <= even ? 1 : 0;
                        stepped += step > uneven ? 1 : 0;
                    }
                }
            }
        }

        return new BaselineEvidence(boxes.Length, level, stepped * (even + 0.5f) / (farthest - uneven));
    }
}
