using System.Numerics;
using Akin.Imaging;
using Akin.Spotting.Neural;
using Akin.Synthetic;

namespace Akin.Spotting.Tests;

public sealed class LineDetectorTests
{
    private static readonly Dictionary<string, SyntheticPageOptions> Layouts = new()
    {
        ["small"] = new() { WordCount = 80, XHeight = 8 },
        ["large"] = new() { WordCount = 25, XHeight = 45 },
        ["slanted"] = new() { WordCount = 80, XHeight = 12, Skew = 9 },
        ["curved"] = new() { WordCount = 80, XHeight = 12, Curve = 3 },
        ["columns"] = new() { WordCount = 120, XHeight = 12, TwoColumns = true },
        ["dirty"] = new() { WordCount = 80, XHeight = 12, Wear = 0.8f, ShowThrough = 0.2f, DarkBorder = true },
    };

    public static TheoryData<string> Names => [.. Layouts.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Every_word_lies_on_a_line_and_the_lines_are_in_reading_order(string layout)
    {
        var page = SyntheticPage.Print(Layouts[layout]);

        LineGeometry[] lines = [.. LineDetector.Find(page.Image).Select(LineGeometry.Of)];

        static bool Holds(LineGeometry line, Region point) => line.Find(new(point.X, point.Y)) is var place
            && place.X > 0 && place.X < line.Width && Math.Abs(place.Y - LineGeometry.CentreRow) < LineGeometry.Rows / 3;
        int[] lineOfWord =
            [.. page.Words.Select(word => Array.FindIndex(lines, line => Holds(line, SampleBook.Middle(word.Region))))];
        Assert.Equal(lineOfWord.Order(), lineOfWord);
        Assert.Equal(Enumerable.Range(0, lines.Length), lineOfWord.Distinct());
    }

    [Fact]
    public void A_page_without_writing_has_no_lines() => Assert.All(
        [
            SyntheticPage.Print(new() { Blank = true, Wear = 1, DarkBorder = true }).Image,
            Binder.Blank(1, 100),
            new GreyImage(3000, 2),
            Felt(),
        ],
        scan => Assert.Empty(LineDetector.Find(scan)));

    [Fact]
    public void Columns_are_read_one_after_the_other_between_a_heading_and_a_footer()
    {
        static DetectedLine Line(float left, float right, float y) =>
            new([new(left, y), new(right, y)], new LineMeasures(20, 4, 8));
        List<DetectedLine> inOrder =
        [
            Line(100, 300, 10),
            Line(0, 190, 40), Line(0, 190, 60), Line(0, 100, 80),
            Line(210, 400, 41), Line(210, 400, 61),
            Line(0, 400, 120),
        ];

        Assert.Equal(inOrder, ReadingOrder.Sort([.. inOrder.OrderBy(line => -line.Centre[0].Y)]));
    }

    [Fact]
    public void A_point_of_a_bent_line_is_found_where_it_was_placed()
    {
        var line = LineGeometry.Of(new DetectedLine([new(10, 50), new(200, 75), new(400, 70)], new LineMeasures(30, 6, 11)));

        Assert.All(
            (Vector2[])[new(0, 0), new(333, 24), new(line.Width, 48)],
            point => Assert.Equal(0, Vector2.Distance(point, line.Find(line.Locate(point.X, point.Y))), 0.01));
        Assert.Equal(LineGeometry.CentreRow, line.Find(new(200, 75)).Y, 2.0);
    }

    /// <summary>Noise that is drawn out sideways, like the cloth that a book is photographed on.</summary>
    private static GreyImage Felt()
    {
        (var random, float level) = (new Random(1), 128f);
        byte Next(int _) => (byte)(level = float.Lerp(level, random.Next(256), 0.25f));
        return new GreyImage(900, 700, [.. Enumerable.Range(0, 900 * 700).Select(Next)]);
    }
}
