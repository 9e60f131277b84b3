using System.Text;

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

        Assert.Equal(
            "1", Classifier.Train(new ImageSet("", [images[0], images[4]]), new(method))
                .Classify(images[5].Open(1).Location).Label);
        Assert.Contains(
            "two classes", Assert.Throws<InputException>(() => Classifier.Train(new ImageSet("", images.Take(4)))).Cause);
    }

    [Fact]
    public void Any_damage_to_a_model_is_noticed() =>
        Damage.To(ModelBytes())
            .Holds(bytes => Assert.Throws<InputException>(() => Classifier.Load(_scratch.Write("damaged", bytes))));

    [Theory, InlineData("shape"), InlineData("chain-cyclic"), InlineData("chain-learned")]
    public void Damage_under_a_right_checksum_is_harmless(string method) => Damage.To(ModelBytes(method)[..^4]).Holds(bytes =>
    {
        string path = _scratch.Write("damaged", Sealed(bytes));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Exception failure =
            Record.Exception(() => Assert.InRange(Classifier.Load(path).Classify(_scratch["train/1/01.png"]).Confidence, 0, 1));

        Assert.True(failure is null or InputException, failure?.ToString());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 8 << 20);
    });

    [Theory]
    [InlineData("MODL\u0001", "MODL\u0002", "format 2")]
    [InlineData("chain-cyclic", "chain-future", "'chain-future'")]
    [InlineData("\"name\"", "\"size\"", "newer version")]
    public void A_model_from_a_later_version_is_refused_by_name(string now, string later, string cause)
    {
        byte[] bytes = Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(ModelBytes()[..^4]).Replace(now, later));
        Assert.Contains(
            cause, Assert.Throws<InputException>(() => Classifier.Load(_scratch.Write("later", Sealed(bytes)))).Cause);
    }

    private static byte[] Sealed(byte[] bytes) => [.. bytes, .. BitConverter.GetBytes(ModelFile.Checksum(bytes))];

    private byte[] ModelBytes(string method = "chain-cyclic")
    {
        Classifier.Train(ImageSet.FromFolder(_scratch["train"]), new(method)).Save(_scratch["model"]);
        return File.ReadAllBytes(_scratch["model"]);
    }
}
