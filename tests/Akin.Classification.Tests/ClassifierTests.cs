using ImageMagick;

namespace Akin.Classification.Tests;

public sealed class ClassifierTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public ClassifierTests() => SyntheticDigits.Write(_scratch["train"], 4, new Random(1));

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("chain-edit", null)]
    [InlineData("chain-cyclic", null)]
    [InlineData("chain-cyclic", "cyclic-bound")]
    [InlineData("chain-learned", null)]
    [InlineData("auto", null)]
    public void A_saved_model_answers_alike_without_its_images(string method, string? metric)
    {
        Classifier trained = Classifier.Train(ImageSet.FromFolder(_scratch["train"]), new(method) { Metric = metric });
        trained.Save(_scratch["model"]);
        Directory.Delete(_scratch["train"], recursive: true);
        SyntheticDigits.Write(_scratch["unseen"], 3, new Random(2));
        Classifier loaded = Classifier.Load(_scratch["model"]);
        Prediction[] answers = [.. loaded.ClassifyAll([_scratch["unseen"]])];

        Assert.Equal(trained.Method, loaded.Method);
        Assert.Equivalent(trained.ClassifyAll([_scratch["unseen"]]).ToArray(), answers, strict: true);
        Assert.InRange(answers.Count(answer => answer.Label == new FileInfo(answer.File).Directory.Name), 24, 30);
    }

    [Theory, InlineData("shape"), InlineData("chain-cyclic")]
    public void One_image_under_two_labels_is_an_even_bet(string method)
    {
        File.Copy(_scratch["train/3/01.png"], _scratch["train/twin/01.png"]);
        Classifier model = Classifier.Train(ImageSet.FromFolder(_scratch["train"]), new(method));

        Assert.InRange(model.Classify(_scratch["train/3/01.png"]).Confidence, 0.4, 0.5);
        Assert.InRange(model.Classify(_scratch["train/7/01.png"]).Confidence, 0.8, 0.999);
        Assert.Equal(new NearExample(28, "7/01.png", "7", 0), model.Classify(_scratch["train/7/01.png"]).Nearest[0]);
    }

    [Theory, InlineData("shape"), InlineData("chain-cyclic")]
    public void Confidence_is_low_where_labels_are_arbitrary(string method)
    {
        LabelledImage[] images =
            [.. ImageSet.FromFolder(_scratch["train"]).Images.Select((image, i) => image with { Label = $"{i % 4}" })];
        SyntheticDigits.Write(_scratch["unseen"], 2, new Random(2));

        Assert.All(Classifier.Train(new ImageSet("", images), new(method)).ClassifyAll([_scratch["unseen"]]), answer =>
            Assert.InRange(answer.Confidence, 0, 0.4));
    }

    [Fact]
    public void A_bad_image_ends_training_unless_it_may_be_skipped()
    {
        string[] bad =
            [_scratch.Write("train/5/blank.pgm", "P2 3 3 9 9 9 9 9 9 9 9 9 9\n"), _scratch.Write("train/stray.png", "")];
        ImageSet images = ImageSet.FromFolder(_scratch["train"]);
        var skipped = new List<string>();

        Assert.Equal(bad[0], Assert.Throws<InputException>(() => Classifier.Train(images)).File);
        Assert.Equal(40, Classifier.Train(images, work: new() { Skipped = fault => skipped.Add(fault.File) }).Examples.Count);
        Assert.Equal(bad, skipped);
    }

    [Theory, InlineData("shape"), InlineData("chain-cyclic"), InlineData("chain-learned")]
    public void One_image_a_class_is_enough_but_one_class_is_not(string method)
    {
        IReadOnlyList<LabelledImage> images = ImageSet.FromFolder(_scratch["train"]).Images;
        (ImageSet oneEach, ImageSet zeros) = (new("", [images[0], images[4]]), new("", images.Take(4)));

        Assert.Equal("1", Classifier.Train(oneEach, new(method)).Classify(images[5].Open(1)).Label);
        Assert.Contains("two classes", Assert.Throws<InputException>(() => Classifier.Train(zeros)).Cause);
    }

    [Fact]
    public void A_file_of_several_pages_counts_as_its_first()
    {
        using var pages = new MagickImageCollection { _scratch["train/7/01.png"], _scratch["train/0/01.png"] };
        string book = _scratch.Write("train/7/00.tif", pages.ToByteArray(MagickFormat.Tiff));
        Classifier model = Classifier.Train(ImageSet.FromFolder(_scratch["train"]), new("chain-edit"));
        Prediction answer = Assert.Single(model.ClassifyAll([book]));

        Assert.Equal(41, model.Examples.Count);
        Assert.Equal([("7/00.tif", 0), ("7/01.png", 0)], answer.Nearest.Take(2).Select(near => (near.Name, near.Distance)));
    }

    [Fact]
    public void Wrong_arguments_are_refused_by_name()
    {
        ImageSet images = ImageSet.FromFolder(_scratch["train"]);
        Classifier model = Classifier.Train(images, new("chain-edit"));

        Assert.Throws<ArgumentNullException>("path", () => ImageSet.Open(null));
        Assert.Throws<ArgumentNullException>("folder", () => ImageSet.FromFolder(null));
        Assert.Throws<ArgumentNullException>("path", () => Classifier.Load(null));
        Assert.Throws<ArgumentNullException>("path", () => model.Save((string)null));
        Assert.Throws<ArgumentNullException>("path", () => model.Classify((string)null));
        Assert.Throws<ArgumentNullException>("filesAndFolders", () => model.ClassifyAll(null));
        Assert.Contains("'shapes'", Assert.Throws<ArgumentException>(() => Classifier.Train(images, new("shapes"))).Message);
        Assert.Contains("'words'", Assert.Throws<ArgumentException>(() => Classifier.Train(images, new() { Words = 9 })).Message);
    }
}
