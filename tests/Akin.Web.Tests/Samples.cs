using Akin.Classification;
using Akin.Files;
using Akin.Imaging;
using Akin.Spotting;
using Akin.Synthetic;
using Akin.Web.Tests;

[assembly: AssemblyFixture(typeof(Samples))]

namespace Akin.Web.Tests;

/// <summary>
/// A fast index of two synthetic pages, taught the first, and a model of digits. Their names are markup and formulas.
/// </summary>
public sealed class Samples : IDisposable
{
    public const string Hostile = "=1+1&'x";
    public const string HostileLabel = "=<img src=x onerror=alert(1)>";
    public const string SecondPage = $"{Hostile}/2 é#.png";

    private readonly Scratch _scratch = new();

    public Samples()
    {
        SyntheticPage Page(string name, int seed)
        {
            var page = SyntheticPage.Print(new() { Name = name, Seed = seed, Wear = 0.5f });
            AtomicFile.Write(_scratch[$"scans/{name}"], file => Png.Write(file, page.Image));
            return page;
        }

        Pages = [Page("1.png", 1), Page(SecondPage, 2)];
        using var book = BookIndex.OpenOrCreate(Index);
        book.Add([_scratch["scans"]], null, Fast);
        book.Teach(Pages[0].Words);

        SyntheticDigits.Write(_scratch["train"], 4, new Random(1));
        SyntheticDigits.Write(_scratch["unseen"], 1, new Random(2));
        IEnumerable<LabelledImage> digits = ImageSet.FromFolder(_scratch["train"]).Images;
        digits = digits.Select(digit => digit.Label == "7" ? digit with { Label = HostileLabel } : digit);
        Classifier.Train(new ImageSet("", digits)).Save(Model);
    }

    /// <summary>For tests of anything but the default engine, which takes several times as long.</summary>
    public static IndexOptions Fast { get; } = new() { Fast = true };

    public string Index => _scratch["book.akin"];

    public string Model => _scratch["digits.akin"];

    internal SyntheticPage[] Pages { get; }

    /// <summary>The commonest word of five or more letters that stands on the second page.</summary>
    internal IGrouping<string, Region> Common => Pages.SelectMany(page => page.Words).Where(word => word.Text.Length >= 5)
        .GroupBy(word => word.Text, word => word.Region)
        .Where(same => same.Any(place => place.Page == SecondPage)).MaxBy(same => same.Count());

    public string Digit(int digit) => _scratch[$"unseen/{digit}/01.png"];

    public void Dispose() => _scratch.Dispose();
}
