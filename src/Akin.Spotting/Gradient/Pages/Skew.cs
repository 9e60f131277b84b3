namespace Akin.Spotting.Gradient;

/// <summary>Estimates the skew angle of a page.</summary>
internal static class Skew
{
    private const float LargestDegrees = 10;
    private const float StepDegrees = 0.25f;

    // With fewer letters than this, chance alignments would decide the angle.
    private const int FewestLetters = 20;

    /// <summary>The angle in radians, clockwise, along which the bottom edges of the letters align best.</summary>
    public static float Measure(PageInk ink)
    {
        InkComponent[] letters = Array.FindAll(ink.Components, piece => piece.IsLetterHigh(ink.TextHeight));
        float binHeight = Math.Max(1, ink.TextHeight / 3);
        int[] feet = new int[(int)((ink.Image.Height + (2 * ink.Image.Width)) / binHeight) + 2];
        long Sharpness(float angle)
        {
            Array.Clear(feet);
            float slope = MathF.Tan(angle);
            long pairs = 0;
            foreach (InkComponent letter in letters)
            {
                pairs += feet[(int)((letter.Box.Bottom - (slope * letter.Box.X) + ink.Image.Width) / binHeight)]++;
            }

            return pairs;
        }

        const int Steps = (int)(LargestDegrees / StepDegrees);
        IEnumerable<float> angles = Enumerable.Range(-Steps, (2 * Steps) + 1)
            .OrderBy(Math.Abs).Select(step => float.DegreesToRadians(step * StepDegrees));
        return letters.Length < FewestLetters ? 0 : angles.MaxBy(Sharpness);
    }
}
