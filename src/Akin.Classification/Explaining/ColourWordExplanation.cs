using System.Drawing;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>Two strings of colour words as rows of bars, one column a step.</summary>
internal sealed class ColourWordExplanation(
    ColourVocabulary vocabulary, WeightedSymbols source, WeightedSymbols target, Alignment alignment)
    : Explanation
{
    private const float PictureHeight = 180;
    private const float TallestBar = 70;
    private const float WidestColumn = 40;
    private const float Strip = 8;

    protected override IEnumerable<EditStep> Steps => alignment.Steps;

    protected override string Caption =>
        "Each bar is a colour word, rarest first, as high as its weight: the image's above, and the example's below. " +
        "The strip between them shows the steps of the weighted distance, and is pale where one word replaces another.";

    protected override void Draw(Svg svg, Jpeg image, Jpeg example)
    {
        svg.Image(Fit(image, new(Svg.Margin, svg.Top, SideWidth, PictureHeight)), image);
        svg.Image(Fit(example, new(RightSide, svg.Top, SideWidth, PictureHeight)), example);
        float middle = svg.Top + PictureHeight + 20 + TallestBar;
        float width = Math.Min(WidestColumn, (Svg.Width - (2 * Svg.Margin)) / Math.Max(1, alignment.Steps.Count));
        double heaviest = source.Values.Concat(target.Values).Append(1e-9).Max();
        foreach ((int column, EditStep step) in alignment.Steps.Index())
        {
            float left = (Svg.Width / 2) + (width * (column - (alignment.Steps.Count / 2f)));
            var strip = new RectangleF(left, middle, 0.9f * width, Strip);
            void Bar(WeightedSymbols words, int position, bool isAbove)
            {
                float height = (float)(TallestBar * words.Weights[position] / heaviest);
                RectangleF bar = strip with { Y = isAbove ? middle - 3 - height : strip.Bottom + 3, Height = height };
                svg.Rectangle(bar, vocabulary.Colour(words.Symbols[position]), stroke: Svg.Rule);
            }

            bool replaces = step.IsPairing() && source.Symbols[step.Source] != target.Symbols[step.Target];
            svg.Rectangle(strip, step.Colour(), replaces ? 0.3f : 1);
            if (step.HasSource())
            {
                Bar(source, step.Source, isAbove: true);
            }

            if (step.HasTarget())
            {
                Bar(target, step.Target, isAbove: false);
            }
        }

        svg.Top = middle + Strip + TallestBar;
    }
}
