using System.Numerics;
using Akin.Imaging;
using Akin.Spotting.Gradient;
using Akin.Synthetic;

namespace Akin.Spotting.Tests;

public sealed class PageAnalysisTests
{
    private static readonly Dictionary<string, SyntheticPageOptions> Hardships = new()
    {
        ["clean"] = new() { Wear = 0 },
        ["worn"] = new() { Wear = 0.8f },
        ["half the size"] = new() { XHeight = 10 },
        ["twice the size"] = new() { XHeight = 40 },
        ["three times the size"] = new() { XHeight = 60, WordCount = 60 },
        ["skewed left"] = new() { Skew = -5 },
        ["skewed right, with a border"] = new() { Skew = 5, DarkBorder = true },
        ["curved"] = new() { Curve = 1.5f },
        ["show-through"] = new() { ShowThrough = 0.3f },
        ["a picture"] = new() { Picture = true },
        ["two columns"] = new() { TwoColumns = true },
        ["italic"] = new() { ItalicShare = 0.5f },
    };

    public static TheoryData<string> Names => [.. Hardships.Keys];

    [Theory, MemberData(nameof(Names))]
    public void Words_are_found_in_the_pixels_of_the_scan(string hardship)
    {
        var page = SyntheticPage.Print(Hardships[hardship]);
        Region[] found = Words(page.Image);

        Assert.InRange(page.Words.Average(word => Array.Exists(found, word.Region.IsSamePlace) ? 1.0 : 0), 0.95, 1);
        Assert.InRange(found.Length, 0, 1.05 * page.Words.Count);
        Assert.DoesNotContain(found, word => page.Picture?.Union(word.Box) == page.Picture && page.Picture is not null);
    }

    [Fact]
    public void A_negative_gives_the_same_words()
    {
        GreyImage page = SyntheticPage.Print(new() { DarkBorder = true }).Image;
        var negative = new GreyImage(page.Width, page.Height, [.. page.Pixels.ToArray().Select(grey => (byte)(255 - grey))]);

        Assert.NotEmpty(Words(page));
        Assert.Equal(Words(page), Words(negative));
    }

    [Theory, InlineData(0, 0, false), InlineData(1, 0, true), InlineData(0.5f, 0.2f, false)]
    public void An_empty_page_has_no_words(float wear, float showThrough, bool border)
    {
        var empty = new SyntheticPageOptions { Blank = true, Wear = wear, ShowThrough = showThrough, DarkBorder = border };

        Assert.Empty(Words(SyntheticPage.Print(empty).Image));
    }

    [Theory, InlineData(0.02), InlineData(0.2), InlineData(0.35), InlineData(0.5)]
    public void Noise_has_no_words(double share)
    {
        var random = new Random(1);
        byte[] noise = [.. Enumerable.Range(0, 900 * 1200).Select(_ => (byte)(random.NextDouble() < share ? 0 : 255))];

        Assert.Empty(Words(new GreyImage(900, 1200, noise)));
    }

    [Fact]
    public void Text_is_found_beside_a_field_of_specks_that_outnumber_its_letters()
    {
        var page = SyntheticPage.Print(new() { XHeight = 24, WordCount = 60 });
        byte[] specks = new Random(1).GetItems<byte>([0, 235, 235, 235], page.Image.Width * 900);
        Region[] found = Words(new GreyImage(page.Image.Width, page.Image.Height + 900, [.. page.Image.Pixels, .. specks]));

        Assert.InRange(Words(page.Image).Average(word => Array.Exists(found, word.IsSamePlace) ? 1.0 : 0), 0.95, 1);
    }

    [Fact]
    public void Speckled_text_is_no_picture()
    {
        var page = SyntheticPage.Print(new() { XHeight = 24, WordCount = 60 });
        var random = new Random(1);
        byte[] speckled = [.. page.Image.Pixels.ToArray().Select(grey => random.NextDouble() < 0.03 ? (byte)0 : grey)];
        Region[] found = Words(new GreyImage(page.Image.Width, page.Image.Height, speckled));

        Assert.InRange(page.Words.Average(word => Array.Exists(found, word.Region.IsSamePlace) ? 1.0 : 0), 0.8, 1);
    }

    [Theory, InlineData(1, 1), InlineData(1, 100), InlineData(100, 1), InlineData(7, 7), InlineData(3000, 3)]
    public void A_sliver_has_no_words(int width, int height) =>
        Assert.Empty(Words(new GreyImage(width, height, new Random(1).GetItems<byte>([0, 255], width * height))));

    [Fact]
    public void A_real_page_gives_the_same_words_at_half_and_twice_its_size()
    {
        GreyImage scan = ImageReader.Read(SharedData.Locate("books/borrdisc/scans/0018.tif"));
        Region[] words = Words(scan);
        foreach (float zoom in new[] { 0.5f, 2 })
        {
            int Scaled(int pixels) => (int)(zoom * pixels);
            Region Zoom(Region word) => new(word.Page, Scaled(word.X), Scaled(word.Y), Scaled(word.Width), Scaled(word.Height));
            var toScan = Matrix3x2.CreateScale(1 / zoom);
            Region[] zoomed = Words(Resampling.Warp(scan, toScan, Scaled(scan.Width), Scaled(scan.Height)));

            Assert.InRange(words.Average(word => Array.Exists(zoomed, Zoom(word).IsSamePlace) ? 1.0 : 0), 0.9, 1);
        }
    }

    private static Region[] Words(GreyImage scan) =>
        [.. from line in PageLayout.Of(scan).CutLines()
            from word in Word.FindAll(line.Ink)
            select new Region("page.png", line.Locate(word.From, word.To))];
}
