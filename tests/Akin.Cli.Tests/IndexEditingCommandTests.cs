using System.Text.Json;
using Akin.Files;
using Akin.Imaging;
using Akin.Spotting;
using Akin.Synthetic;

namespace Akin.Cli.Tests;

public sealed class IndexEditingCommandTests : CommandTests
{
    private static readonly SyntheticPage[] Pages =
        [SyntheticPage.Print(new() { Name = "1.png", Text = "the mill" }), SyntheticPage.Print(new() { Text = "a boat" })];

    public IndexEditingCommandTests()
    {
        Array.ForEach(
            [0, 1], page => AtomicFile.Write(Scratch[$"scans/{page + 1}.png"], png => Png.Write(png, Pages[page].Image)));
        _ = Run("index {scans} --out {book} --fast").Text;
    }

    private string[] Listed => [.. Run("list {book} --json").Json.GetProperty("pages").EnumerateArray().Select(page =>
        $"{page.GetProperty("page")} {page.GetProperty("lines")} {page.GetProperty("lessons")}")];

    [Fact]
    public void Pages_are_listed_and_removed_by_name_or_when_their_scans_are_gone()
    {
        File.Delete(Scratch["scans/2.png"]);
        Assert.Equal(
            "Page   Lines  Words  Lessons     Scan\n" +
            "1.png      1      2        0    found\n" +
            "2.png      1      2        0  missing\n",
            Run("list {book}").Text);
        Assert.Equal("""["2.png"]""", Run("remove {book} --missing --json").Json.GetProperty("removed").ToString());
        Assert.Equal(["1.png 1 0"], Listed);

        File.Delete(Scratch["scans/1.png"]);
        Run("remove {book} --missing").IsRefusal(1, "All its scans are missing");
        Assert.Contains("Pages removed: 1", Run("remove {book} 1.png").Error);
        Assert.Empty(Listed);
    }

    [Fact]
    public void Lessons_are_listed_exported_removed_and_taught_again()
    {
        Region mill = Pages[0].Words[1].Region;
        Transcription.Write(Scratch["words.csv"], Pages[0].Words);
        _ = Run("teach {book} {words.csv}").Text;
        Assert.Equal($"{mill.Spelled}\tmill\n", Run($"lessons {{book}} --at 1.png:{mill.X + 5},{mill.Y + 5}").Text);
        Assert.Empty(Run("lessons {book} 2.png").Text);

        Assert.Equal(2, Run("lessons {book} --out {kept.csv} --remove --json").Json.GetProperty("removed").GetInt32());
        Run("spot {book} --text mill").IsRefusal(1, "has not been taught");
        _ = Run("teach {book} {kept.csv}").Text;
        Assert.Equal(["1.png 1 2", "2.png 1 0"], Listed);

        Assert.Contains("kept, but not used: 2", Run("remove {book} 1.png").Error);
        JsonElement unused = Run("lessons {book} 1.png --unused --json").Json.GetProperty("lessons");
        Assert.Equal(["mill", "the"], unused.EnumerateArray().Select(lesson => lesson.GetProperty("text").GetString()).Order());
    }

    [Theory]
    [InlineData("remove {book}", 2, "--missing")]
    [InlineData("remove {book} 1.png 3.png", 1, "book: The index has no page '3.png'")]
    [InlineData("lessons {book} 3.png", 1, "book: The index has no page '3.png'")]
    [InlineData("lessons {book} --remove", 2, "keep a copy")]
    [InlineData("lessons {book} --out {scans/1.png}", 2, ".csv")]
    [InlineData("list {scans/1.png}", 1, "not an index")]
    public void A_wrong_call_is_refused_and_changes_nothing(string line, int status, string cause)
    {
        Run(line).IsRefusal(status, cause);
        Assert.Equal(["1.png 1 0", "2.png 1 0"], Listed);
    }
}
