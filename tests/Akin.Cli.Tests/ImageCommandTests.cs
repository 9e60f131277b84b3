using System.Text.Json;
using Akin.Spotting;

namespace Akin.Cli.Tests;

public class ImageCommandTests : CommandTests
{
    [Fact]
    public void The_demo_calls_its_sample_synthetic_and_shows_the_next_commands()
    {
        string text = Run("demo").Text;
        Assert.Contains("synthetic", text);
        Assert.Contains("akin train", text);
        Assert.Contains("with no lesson", text);
    }

    [Fact]
    public void Train_classify_and_evaluate_repeat_what_the_demo_did()
    {
        JsonElement demo = Run("demo --out {d} --json").Json;
        Result training = Run("train {d/digits/train} --out {model} --threads 1");

        Assert.Contains("auto chose shape.\nTraining chose --rotation keep --mirroring keep.", training.Error);
        Assert.Equal(File.ReadAllBytes(Scratch["d/digits.akin"]), File.ReadAllBytes(Scratch["model"]));
        Assert.Equal(Fields(demo, "label"), Fields(Run("classify {model} {d/digits/unseen} --json").Json, "label"));
        Assert.Equal("photo", demo.GetProperty("pictures").GetProperty("method").GetString());
        Assert.InRange(demo.GetProperty("accuracy").GetDouble(), 0.9, 1);
        Assert.Equal(
            demo.GetProperty("accuracy").GetDouble(),
            Run("evaluate {d/digits/train} --test {d/digits/unseen} --json").Json.GetProperty("accuracy").GetDouble());
        JsonElement[] searches = [.. demo.GetProperty("searches").EnumerateArray()];
        Assert.Equal(["--at", "--text", "--text"], searches.Select(each => each.GetProperty("query").GetString().Split(' ')[0]));
        Assert.All(
            searches, each => Assert.True(2 * each.GetProperty("found").GetInt32() > each.GetProperty("printed").GetInt32()));
        Assert.NotEmpty(Transcription.Read(Scratch["d/page-1.tsv"]));
        Run("demo --out {d}").IsRefusal(1, "new or empty folder");
    }

    [Fact]
    public void Evaluate_prints_spread_classes_and_confusions()
    {
        DrawBars();
        Assert.Equal(
            """
            Accuracy             100.0 %  (standard deviation 0.0 over 2 splits)
            Mean class accuracy  100.0 %
            Tested               4
            Method               chain-edit

            Class  Tested   Recall  Precision
            flat        2  100.0 %    100.0 %
            tall        2  100.0 %    100.0 %

            Confusion matrix (rows: true class, columns: answer)
                  flat  tall
            flat     2     .
            tall     .     2

            """,
            Run("evaluate {bars} --method chain-edit --folds 2").Text);
    }

    [Fact]
    public void The_user_can_overrule_the_pose()
    {
        DrawBars();
        Result training = Run("train {bars} --out {model} --rotation ignore --mirroring keep --json");

        Assert.Equal("ignore", training.Json.GetProperty("rotation").GetString());
        Assert.DoesNotContain("Training chose", training.Error);
        Assert.Contains("Bullseye score       100.0 %", Run("evaluate {bars} --leave-one-out").Text);
        Assert.Equal(0, Run("evaluate {bars} --leave-one-out --rotation ignore --json").Json.GetProperty("accuracy").GetDouble());
    }

    [Theory]
    [InlineData("--joint", "--joint needs --method chain-learned.")]
    [InlineData("--metric cyclic", "--metric needs --method chain-edit or chain-cyclic.")]
    [InlineData("--method chain-edit --mirroring ignore", "--mirroring needs --method shape or sift-strings")]
    public void A_setting_of_another_method_is_wrong_usage(string options, string cause) =>
        Run($"evaluate {{bars}} --folds 2 {options}").IsRefusal(2, cause);

    [Fact]
    public void Encode_prints_a_sequence_file()
    {
        DrawBars();
        Assert.Equal("flat\t0044\nflat\t000444\n", Run("encode {bars/flat} --method chain-edit --label folder").Text);
    }

    [Fact]
    public void A_bad_image_is_named_and_the_rest_go_on_with_status_3()
    {
        DrawBars();
        string cut = Scratch.Write("bars/flat/0.png", "");
        Result training = Run("train {bars} --out {model}"), classifying = Run("classify {model} {bars} --json");

        Assert.Equal((3, 3), (training.Status, classifying.Status));
        Assert.Equal($"Skipped {cut}: The file is empty.\n", classifying.Error);
        Assert.Equal(["flat", "flat", "tall", "tall"], Fields(JsonElement.Parse(classifying.Output), "label"));
    }

    [Fact]
    public void Failed_training_keeps_the_earlier_model()
    {
        DrawBars();
        Scratch.Write("model.akin", "earlier");
        Run("train {bars/flat} --out {model.akin}").IsRefusal(1, "No subfolder holds an image");
        Run("classify {model.akin} {bars}").IsRefusal(1, "model.akin: This is not an Akin model");
        Assert.Equal("earlier", File.ReadAllText(Scratch["model.akin"]));
    }

    [Fact]
    public void Handwritten_digits_are_classified_as_well_as_in_the_paper()
    {
        JsonElement result = Run(
            "evaluate --method chain-cyclic --train-per-class 500 --test-per-class 100 --runs 3 --json",
            SharedData.Locate("nist-digits")).Json;

        Assert.Equal(3000, result.GetProperty("tested").GetInt32());
        Assert.InRange(result.GetProperty("accuracy").GetDouble(), 0.968, 1);
    }

    [Fact]
    public void Twenty_digits_a_class_are_enough_for_shape_and_learned_costs_beat_unit_costs()
    {
        // The first 120 of each digit, to save decoding all 10,000 four times.
        IEnumerable<string> rows = Directory.GetDirectories(SharedData.Locate("nist-digits")).Order()
            .SelectMany(
                folder => Directory.GetFiles(folder).Order().Take(120).Select(file => $"{file},{Path.GetFileName(folder)}"));
        File.WriteAllLines(Scratch["digits.csv"], rows);
        double Accuracy(string method) => Run($"evaluate {{digits.csv}} --train-per-class 20 --runs 2 --json --method {method}")
            .Json.GetProperty("accuracy").GetDouble();

        Assert.InRange(Accuracy("shape"), 0.975, 1);
        Assert.InRange(Accuracy("chain-learned"), Math.Max(0.93, Accuracy("chain-edit") + 0.02), 1);
        Assert.InRange(Accuracy("chain-learned --joint --reverse"), 0.3, 0.93);
    }

    [Fact]
    public void Silhouettes_are_recognised_in_any_pose()
    {
        IEnumerable<string> rows = Directory.GetDirectories(SharedData.Locate("mpeg7")).Order().Where((_, i) => i % 4 == 0)
            .SelectMany(folder => Directory.GetFiles(folder).Select(file => $"{file},{Path.GetFileName(folder)}"));
        File.WriteAllLines(Scratch["shapes.csv"], rows);
        Result result = Run("evaluate {shapes.csv} --leave-one-out --json");

        Assert.Contains("--rotation ignore", result.Error);
        Assert.InRange(result.Json.GetProperty("accuracy").GetDouble(), 0.975, 1);
        Assert.InRange(result.Json.GetProperty("bullseye").GetDouble(), 0.9, 1);
    }

    private static IEnumerable<string> Fields(JsonElement document, string name) =>
        document.GetProperty("results").EnumerateArray().Select(result => result.GetProperty(name).GetString());

    private void DrawBars()
    {
        foreach (int length in new[] { 3, 4 })
        {
            string margin = new('0', length + 2);
            Scratch.Write($"bars/flat/{length}.pbm", $"P1 {length + 2} 3\n{margin} 0{new string('1', length)}0 {margin}\n");
            Scratch.Write(
                $"bars/tall/{length}.pbm", $"P1 3 {length + 2}\n000 {string.Concat(Enumerable.Repeat("010 ", length))}000\n");
        }
    }
}
