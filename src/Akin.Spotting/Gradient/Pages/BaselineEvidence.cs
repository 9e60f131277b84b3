using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>Tells letters from specks: neighbouring letters stand on one level, and specks at any.</summary>
/// <param name="Pieces">How many pieces of ink were looked at.</param>
/// <param name="Level">Pairs of neighbours whose feet are level.</param>
/// <param name="ByChance">As many as would be level if feet lay anywhere, judged by the pairs that are not.</param>
internal readonly record struct BaselineEvidence(int Pieces, int Level, float ByChance)
{
    // In heights: feet within the first are level, and those from the second to the third are not.
    private const float Even = 0.15f;
    private const float Uneven = 0.3f;
    private const float Farthest = 0.9f;

    // Specks have about the level pairs of chance, and print several times as many.
    private const float LeastExcess = 1.6f;

    // Most letters have a level neighbour; scattered dirt has none.
    private const float LeastLevelShare = 0.12f;

    private const int FewestPieces = 25;

    public bool IsLevel => Level > Math.Max(LeastExcess * ByChance, LeastLevelShare * Pieces);

    /// <summary>Neither this nor <see cref="IsNoise"/> holds for a few pieces.</summary>
    public bool IsText => Level >= FewestPieces && IsLevel;

    public bool IsNoise => Pieces >= FewestPieces && !IsLevel;

    /// <summary>The evidence from the pieces that are about as high as letters of this x-height.</summary>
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
