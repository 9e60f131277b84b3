using System.Drawing;
using System.Numerics;
using Akin.Imaging;

namespace Akin.Classification;

/// <summary>One cut of two pictures, and the alignment of each of its bands.</summary>
internal sealed record AlignedCut(Partition Partition, Alignment[] Bands);

/// <summary>Two photographs with their matched and skipped regions.</summary>
internal sealed class BandExplanation(AlignedCut[] cuts, string caption, bool isMirrored = false) : Explanation
{
    private const float TallestPicture = 230;

    // The coloured edge of a region.
    private const float Tab = 7;

    protected override IEnumerable<EditStep> Steps => cuts.SelectMany(cut => cut.Bands).SelectMany(band => band.Steps);

    protected override string Caption => isMirrored ? $"{caption} The image is mirrored, since it fits better so." : caption;

    protected override void Draw(Svg svg, Jpeg image, Jpeg example)
    {
        float height = Math.Min(TallestPicture, new[] { image, example }.Max(each => SideWidth * each.Height / each.Width));
        foreach ((Partition partition, Alignment[] bands) in cuts)
        {
            RectangleF own = Fit(image, new(Svg.Margin, svg.Top, SideWidth, height));
            RectangleF theirs = Fit(example, new(RightSide, svg.Top, SideWidth, height));
            svg.Image(own, image, isMirrored);
            svg.Image(theirs, example);
            double dearest = bands.SelectMany(band => band.Steps).Select(step => step.Cost).Append(1e-9).Max();
            foreach ((int band, EditStep step) in bands.SelectMany((each, band) => each.Steps.Select(step => (band, step))))
            {
                RectangleF from = partition.Locate(own, band, step.Source), to = partition.Locate(theirs, band, step.Target);
                if (step.IsPairing())
                {
                    Link(svg, partition, from, to, step.Colour(), 0.75f - (float)(0.55 * step.Cost / dearest));
                }
                else
                {
                    svg.Rectangle(step.HasSource() ? from : to, step.Colour(), 0.6f, "#fff");
                }
            }

            svg.Top += height + (partition is { IsAcross: true, Bands: 1 } ? Sag(partition.Regions) : 0) + 14;
        }

        svg.Top -= 14;
    }

    // How far below the pictures the links of a string that runs across may hang.
    private static float Sag(int regions) => 14 + Math.Min(48, 10 * regions);

    private static void Link(Svg svg, Partition partition, RectangleF from, RectangleF to, string colour, float opacity)
    {
        foreach (RectangleF region in (ReadOnlySpan<RectangleF>)[from, to])
        {
            svg.Rectangle(region, "none", stroke: "#ffffff99");
            svg.Rectangle(
                partition.IsAcross ? region with { Y = region.Bottom - Tab, Height = Tab } : region with { Width = Tab },
                colour,
                opacity + 0.25f);
        }

        // Links from inner bands would cover the pictures.
        if (partition is { Bands: 1, IsAcross: false })
        {
            Vector2[] ribbon =
            [
                new(from.Right, from.Top + 1), new(to.Left, to.Top + 1),
                new(to.Left, to.Bottom - 1), new(from.Right, from.Bottom - 1),
            ];
            svg.Area([ribbon], colour, opacity);
        }
        else if (partition.Bands == 1)
        {
            (Vector2 start, Vector2 end) = (new(from.X + (from.Width / 2), from.Bottom), new(to.X + (to.Width / 2), to.Bottom));
            const int Points = 24;
            Vector2 Hanging(float share) =>
                Vector2.Lerp(start, end, share) + new Vector2(0, 4 * share * (1 - share) * (Sag(partition.Regions) - 4));
            svg.Line(Enumerable.Range(0, Points + 1).Select(point => Hanging((float)point / Points)), colour, 3, opacity + 0.1f);
        }
    }
}
