using Akin.Imaging;
using Akin.Synthetic;

namespace Akin.Spotting.Tests;

public class SyntheticPageTests
{
    private static readonly SyntheticPageOptions Clean = new() { Seed = 5, WordCount = 40, XHeight = 10, Wear = 0 };

    private static readonly Dictionary<string, SyntheticPageOptions> Variants = new()
    {
        ["size"] = Clean with { XHeight = 14 },
        ["wear"] = Clean with { Wear = 1 },
        ["skew"] = Clean with { Skew = -5 },
        ["curve"] = Clean with { Curve = 2 },
        ["show-through"] = Clean with { ShowThrough = 0.2f },
        ["border"] = Clean with { DarkBorder = true },
        ["picture"] = Clean with { Picture = true },
        ["columns"] = Clean with { TwoColumns = true },
        ["italic"] = Clean with { ItalicShare = 0.5f },
        ["long s"] = Clean with { LongS = true },
    };

    public static TheoryData<string> VariantNames => [.. Variants.Keys];

    [Fact]
    public void The_seed_fixes_the_page()
    {
        SyntheticPageOptions worn = Clean with { Wear = 1, ItalicShare = 0.3f };

        Assert.Equal(SyntheticPage.Print(worn).Image.Pixels, SyntheticPage.Print(worn).Image.Pixels);
        Assert.NotEqual(Texts(SyntheticPage.Print(worn)), Texts(SyntheticPage.Print(worn with { Seed = 6 })));
    }

    [Theory, MemberData(nameof(VariantNames))]
    public void An_option_changes_the_image_and_keeps_the_words(string variant)
    {
        (SyntheticPage clean, SyntheticPage other) = (SyntheticPage.Print(Clean), SyntheticPage.Print(Variants[variant]));

        Assert.Equal(Clean.WordCount, other.Words.Count);
        Assert.Equal(Texts(clean), Texts(other));
        Assert.False(clean.Image.Pixels.SequenceEqual(other.Image.Pixels));
    }

    [Theory, InlineData(0, 0), InlineData(5, 2), InlineData(-30, 0)]
    public void Boxes_are_tight_and_hold_all_the_ink_of_every_letter(float skew, float curve)
    {
        const string Alphabet = "abcdefghijklm nopqrstuvwxyz ſo-so ABCDEFGHIJKLM NOPQRSTUVWXYZ\n";
        var page = SyntheticPage.Print(
            Clean with { Text = Alphabet + Alphabet, ItalicShare = 0.5f, Skew = skew, Curve = curve, Picture = true });
        Box[] boxes = [.. page.Words.Select(word => word.Region.Box), page.Picture.Value];
        static bool Holds(Box box, Box dot) => box.Union(dot) == box;

        Assert.DoesNotContain(Darker(page, 128), dot => !boxes.Any(box => Holds(box, dot)));
        Box[] greyOrDarker = Darker(page, 140);
        Assert.Equal(boxes, boxes.Select(box => greyOrDarker.Where(dot => Holds(box, dot)).Aggregate((a, b) => a.Union(b))));
    }

    [Fact]
    public void Outer_punctuation_is_printed_outside_the_word()
    {
        (SyntheticPage bare, SyntheticPage stopped) =
            (SyntheticPage.Print(Clean with { Text = "mill" }), SyntheticPage.Print(Clean with { Text = "mill," }));

        Assert.Equal(bare.Words, stopped.Words);
        Assert.True(Darker(stopped, 128).Length > Darker(bare, 128).Length);
    }

    [Fact]
    public void A_blank_page_has_no_words_and_no_ink()
    {
        var page = SyntheticPage.Print(Clean with { Blank = true, ShowThrough = 0.2f });

        Assert.Empty(page.Words);
        Assert.Empty(Darker(page, 128));
        Assert.NotEmpty(Darker(page, 220));
    }

    private static string[] Texts(SyntheticPage page) => [.. page.Words.Select(word => word.Text)];

    private static Box[] Darker(SyntheticPage page, int grey) => [.. page.Image.Pixels.ToArray().Index()
        .Where(pixel => pixel.Item < grey)
        .Select(pixel => new Box(pixel.Index % page.Image.Width, pixel.Index / page.Image.Width, 1, 1))];
}
