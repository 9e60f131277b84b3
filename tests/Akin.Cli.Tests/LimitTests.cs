using Akin.Files;
using Akin.Imaging;

namespace Akin.Cli.Tests;

/// <summary>Input that cannot be trained on, and limits of the machine: each message names the file and the cause.</summary>
public sealed class LimitTests : CommandTests
{
    private const string SmallHeap = "export DOTNET_GCHeapHardLimit=0x4000000";

    [Theory]
    [InlineData("train {many.csv} --method photo --out {model}", "27,000 images would take 2.6")]
    [InlineData("train {many.csv} --method sift-strings --words 4096 --out {model}", "27,000 images would take 71.2")]
    [InlineData("evaluate {many.csv} --method photo --folds 10", "24,300 images would take 2.3")]
    public void A_model_past_the_limit_is_refused_before_any_image_is_read(string command, string size)
    {
        string table = MissingImages(27_000);
        Result result = Run(command);

        result.IsRefusal(1, $"{table}: A model holds 2 GB, and one of {size}.");
        Assert.DoesNotContain("Skipped", result.Error);
    }

    [Fact]
    public void Only_the_training_images_of_a_split_count_towards_the_limit()
    {
        MissingImages(700);
        Run("evaluate {many.csv} --method sift-strings --words 4096 --levels 5 --train-per-class 2")
            .IsRefusal(1, "None of the images can be used.");
    }

    [Theory, InlineData("photo"), InlineData("colour-words"), InlineData("sift-strings"), InlineData("sift-sparse-strings")]
    public void Images_without_detail_are_refused(string method)
    {
        Uniform("grey/a/0.png", 40, 30);
        Uniform("grey/b/0.png", 25, 60);
        Run("train {grey} --out {model} --method", method)
            .IsRefusal(1, $"{Scratch["grey"]}: The images hold too few distinct descriptors");
    }

    [Theory, InlineData("--out matrix.csv", "matrix.csv"), InlineData("> matrix.txt", "Standard output")]
    public void A_failed_write_names_the_output(string output, string name)
    {
        Scratch.Write("numbers.txt", string.Join('\n', Enumerable.Range(0, 100)));

        // With W^X the runtime maps its code from a file, which the limit would stop too.
        string error = RunLimited(
            "trap '' XFSZ; ulimit -f 1; export DOTNET_EnableWriteXorExecute=0", $"matrix numbers.txt {output}", 1);

        Assert.Contains($"akin: {name}: The file cannot be written. It would be larger than", error);
        Assert.Empty(Directory.GetFiles(Scratch.Folder, ".akin-*"));
    }

    [Theory]
    [InlineData("index images --out book.akin", "Pages in book.akin: 1.")]
    [InlineData("encode images --method colour-words", "")]
    public void An_image_too_large_for_the_memory_is_skipped_by_name(string command, string summary)
    {
        Uniform("images/1.png", 8500, 8500);
        Uniform("images/2.png", 100, 100);
        string error = RunLimited(SmallHeap, $"{command} --threads 1", 3);

        Assert.Contains("Skipped images/1.png: There is not enough memory for this input. The process may use 64 MB.", error);
        Assert.DoesNotContain("Skipped images/2.png", error);
        Assert.Contains(summary, error);
    }

    [Fact]
    public void A_file_too_large_for_the_memory_is_named()
    {
        Scratch.Write("words.txt", string.Join('\n', Enumerable.Range(0, 1_500_000)));
        Assert.Contains("akin: words.txt: There is not enough memory", RunLimited(SmallHeap, "matrix words.txt", 1));
    }

    [Fact]
    public void A_training_set_too_large_for_the_memory_is_refused_at_once()
    {
        MissingImages(1000);
        Assert.StartsWith(
            "akin: many.csv: Training on 1,000 images needs over 77 MB of memory, and the process may use 64.",
            RunLimited(SmallHeap, "train many.csv --method photo --out model", 1));
    }

    private string MissingImages(int count) =>
        Scratch.Write("many.csv", string.Concat(Enumerable.Repeat("0.png,a\n1.png,b\n", count / 2).Prepend("path,label\n")));

    private void Uniform(string name, int width, int height)
    {
        var image = new GreyImage(width, height);
        image.Pixels.Fill(128);
        AtomicFile.Write(Scratch[name], stream => Png.Write(stream, image));
    }

    /// <summary>Runs the tool in the test's folder, under limits that a shell sets. Returns its standard error.</summary>
    private string RunLimited(string limits, string line, int status)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "The limits are set by a Unix shell.");
        using var akin = new Child(
            "sh", "-c", $"cd \"$0\"; {limits}; exec dotnet \"$1\" {line}", Scratch.Folder, typeof(App).Assembly.Location);
        akin.Finish(status);
        return akin.Error;
    }
}
