using Akin.Imaging;

namespace Akin.Spotting.Gradient;

/// <summary>
/// Groups letters into lines greedily from left to right. Each joins the chain whose last letters it overlaps vertically.
/// </summary>
/// <remarks>Only the last letters count, so a chain follows a curved line, and each size of type forms its own chains.</remarks>
internal static class LetterChains
{
    // All in x-heights of the chain.
    private const float WidestGap = 3.2f;
    private const float TallestLetter = 2.7f;
    private const float LeastOverlap = 0.55f;

    private const int RecentLetters = 7;

    public static List<List<InkComponent>> Find(IEnumerable<InkComponent> letters)
    {
        var chains = new List<List<InkComponent>>();
        var open = new List<Chain>();
        foreach (InkComponent letter in letters.OrderBy(letter => letter.Box.X))
        {
            (Chain? best, float bestFit) = (null, 0);
            for (int i = open.Count - 1; i >= 0; i--)
            {
                if (letter.Box.X - open[i].Right > WidestGap * open[i].Height)
                {
                    open.RemoveAt(i);
                }
                else if (open[i].Fit(letter.Box) is float fit && fit > bestFit)
                {
                    (best, bestFit) = (open[i], fit);
                }
            }

            if (best is null)
            {
                open.Add(best = new Chain());
                chains.Add(best.Letters);
            }

            best.Add(letter);
        }

        return chains;
    }

    private sealed class Chain
    {
        // The vertical range that the last letters share.
        private int _top;
        private int _bottom;

        public List<InkComponent> Letters { get; } = [];

        public int Right { get; private set; }

        public int Height => Math.Max(1, _bottom - _top);

        /// <summary>
        /// The score for adding a letter; 0 if it does not fit. Of two chains that it overlaps, the longer is preferred.
        /// </summary>
        public float Fit(Box box)
        {
            // Near the binding a line curves faster than the shared range follows, so the last letter alone is tried too.
            Box last = Letters[^1].Box;
            bool isNext = box.X - last.Right < Height && last.Height <= TallestLetter * box.Height;
            float overlap = Math.Max(Overlap(box, _top, _bottom), isNext ? 0.8f * Overlap(box, last.Y, last.Bottom) : 0);
            return overlap >= LeastOverlap ? overlap + ((float)Math.Min(Letters.Count, RecentLetters) / RecentLetters) : 0;
        }

        public void Add(InkComponent letter)
        {
            Letters.Add(letter);
            Right = Math.Max(Right, letter.Box.Right);
            int count = Math.Min(Letters.Count, RecentLetters);
            Span<int> tops = stackalloc int[count], bottoms = stackalloc int[count];
            for (int i = 0; i < count; i++)
            {
                (tops[i], bottoms[i]) = (Letters[^(i + 1)].Box.Y, Letters[^(i + 1)].Box.Bottom);
            }

            tops.Sort();
            bottoms.Sort();
            (_top, _bottom) = (tops[count * 3 / 5], bottoms[(count - 1) * 2 / 5]);
        }

        /// <summary>The vertical overlap as a share of the smaller height; 0 if the heights differ too much.</summary>
        private static float Overlap(Box box, int top, int bottom)
        {
            (int lower, int higher) = (Math.Min(box.Height, bottom - top), Math.Max(box.Height, bottom - top));
            return higher <= TallestLetter * lower ? (float)(Math.Min(bottom, box.Bottom) - Math.Max(top, box.Y)) / lower : 0;
        }
    }
}
