using System.Security.Cryptography;
using System.Text.Json;
using Akin.Imaging;

namespace Akin.Classification.Tests;

/// <summary>A small model of synthetic images in Fixtures/format-1, and the answers that it gave when it was made.</summary>
internal sealed record ModelFixture(string Name)
{
    private static readonly string Folder = Path.Join(SharedData.Checkout, "tests/Akin.Classification.Tests/Fixtures/format-1");

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { WriteIndented = true };

    /// <summary>Each method, and the settings that change what a file holds or how it is read.</summary>
    public static Dictionary<string, MethodOptions> Wanted { get; } = new(
        MethodRegistry.Names.Except([MethodRegistry.Auto]).ToDictionary(name => name, Small))
    {
        ["shape-any-pose"] = new("shape") { IgnoreRotation = true, IgnoreMirroring = true },
        ["chain-learned-joint"] = new("chain-learned") { Joint = true, Reverse = true },
        ["colour-words-tree"] = Small("colour-words") with { Metric = "weighted-tree" },
        ["sift-strings-paper"] = Small("sift-strings") with { Scales = 1, IgnoreMirroring = false, PlainKernel = true },
    };

    public static IEnumerable<string> Kept =>
        Directory.GetFiles(Folder, "*.akin").Select(Path.GetFileNameWithoutExtension).Order();

    public string Model => Path.Join(Folder, $"{Name}.akin");

    public Contents Recorded => JsonSerializer.Deserialize<Contents>(File.ReadAllText(Path.Join(Folder, $"{Name}.json")), Json);

    public static string Image(string name) => Path.Join(Folder, "images", name);

    /// <summary>What a model holds, and what it makes of some images.</summary>
    public static Contents Describe(Classifier model, IEnumerable<string> images) => new(
        [.. model.Labels],
        [.. model.Examples.Zip(model.Thumbnails, (example, thumbnail) => $"{example.Name} {example.Label} {Digest(thumbnail)}")],
        [
            .. from image in images
               let answer = model.Classify(Image(image))
               let distances = answer.Nearest.ToDictionary(near => near.Name, near => Math.Round(near.Distance, 5))
               select new Answer(image, answer.Label, Math.Round(answer.Confidence, 5), distances),
        ]);

    /// <summary>Trains the model with today's code, and writes it and its answers to another folder.</summary>
    public void Make(string folder)
    {
        MethodOptions options = Wanted[Name];
        bool isShape = options.Name == "shape" || options.Name.StartsWith("chain-", StringComparison.Ordinal);
        using var scratch = new Scratch();
        Action<string, int, Random> write = isShape ? SyntheticDigits.Write : SyntheticPictures.Write;

        // Each example of photo takes 90 kB.
        write(scratch.Folder, Name == "photo" ? 2 : 4, new Random(1));
        string[] classes = isShape ? ["0", "4", "7"] : ["city", "coast"];
        var images = new ImageSet("", ImageSet.FromFolder(scratch.Folder).Images.Where(image => classes.Contains(image.Label)));
        Classifier model = Classifier.Train(images, options);

        Directory.CreateDirectory(folder);
        model.Save(Path.Join(folder, $"{Name}.akin"));
        string answers = JsonSerializer.Serialize(Describe(model, classes.Select(label => $"{label}.png")), Json);
        File.WriteAllText(Path.Join(folder, $"{Name}.json"), $"{answers}\n");
    }

    private static MethodOptions Small(string method) =>
        new(method) { Words = method == "colour-words" || method.StartsWith("sift-", StringComparison.Ordinal) ? 8 : null };

    private static string Digest(Jpeg thumbnail) =>
        $"{thumbnail.Width}x{thumbnail.Height} {Convert.ToHexStringLower(SHA256.HashData(thumbnail.Bytes))[..8]}";

    public sealed record Contents(string[] Labels, string[] Examples, Answer[] Answers);

    public sealed record Answer(string Image, string Label, double Confidence, Dictionary<string, double> Distances);
}
