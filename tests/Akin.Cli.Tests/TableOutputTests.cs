using Akin.Files;
using Akin.Imaging;
using Akin.Spotting;
using Akin.Synthetic;

namespace Akin.Cli.Tests;

/// <summary>A table replaces only an earlier one from the same command.</summary>
public sealed class TableOutputTests : CommandTests
{
    private static readonly SyntheticPage Page = SyntheticPage.Print(new() { Name = "1.png", Text = "the mill" });

    public TableOutputTests()
    {
        AtomicFile.Write(Scratch["1.png"], png => Png.Write(png, Page.Image));
        Scratch.Write("words.txt", "ab\nac\n");
        Scratch.Write("labelled.txt", "a, \"b\"\tab\n=c\tac\n");
        _ = Run("index {1.png} --fast --out {book}").Text;
    }

    private static string Spot => $"spot {{book}} --at {Page.Words[1].Region.Spelled}";

    [Fact]
    public void Each_command_replaces_its_own_table_and_no_other()
    {
        (string Command, string Kind)[] writers =
        [
            (Spot, "table of hits"), ("lessons {book}", "table of lessons"),
            ("matrix {words.txt}", "matrix"), ("matrix {labelled.txt}", "matrix"),
        ];
        foreach ((string first, string kind) in writers)
        {
            File.Delete(Scratch["out.csv"]);
            _ = Run($"{first} --out {{out.csv}}").Text;
            _ = Run($"{first} --out {{out.csv}}").Text;
            Assert.All(
                writers.Where(other => other.Kind != kind),
                other => Run($"{other.Command} --out {{out.csv}}").IsRefusal(2, $"would replace the {kind} "));
        }
    }

    [Theory]
    [InlineData("page,x,y,w,h,text\n1.png,1,2,3,4,mill\n", "table")]
    [InlineData("file,label\na.png,3\n", "table")]
    [InlineData(",file,label\n0,a.png,3\n", "table")]
    [InlineData("query,rank,page,x,y,w,h,distance,match,checked\n", "table")]
    [InlineData("file,label,confidence,nearest\r\n", "table of predictions")]
    public void Any_other_table_is_kept(string content, string kind)
    {
        string path = Scratch.Write("truth.csv", content);
        Assert.All(
            [Spot, "lessons {book}", "matrix {words.txt}"],
            command => Run($"{command} --out", path).IsRefusal(2, $"would replace the {kind} {path}"));
        Assert.Equal(content, File.ReadAllText(path));
    }

    [Fact]
    public void The_only_copy_of_removed_lessons_is_kept()
    {
        Transcription.Write(Scratch["words.csv"], Page.Words);
        _ = Run("teach {book} {words.csv}").Text;
        _ = Run("lessons {book} --out {kept.csv} --remove").Text;

        Run("lessons {book} --out {kept.csv} --remove").IsRefusal(2, "kept.csv may be the only copy");
        Run("lessons {book} --out {kept.csv}").IsRefusal(2, "kept.csv may be the only copy");
        Assert.Equal(2, Transcription.Read(Scratch["kept.csv"]).Count);
    }
}
