using Akin.Imaging;
using Akin.Jobs;
using ImageMagick;

namespace Akin.Classification.Tests;

public sealed class PictureMethodTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public PictureMethodTests()
    {
        SyntheticPictures.Write(_scratch["train"], 3, new Random(1));
        SyntheticPictures.Write(_scratch["unseen"], 2, new Random(2));
    }

    public static TheoryData<string> Methods => ["photo", "colour-words", "sift-strings", "sift-sparse-strings", "sift-pyramid"];

    private ImageSet Training => ImageSet.FromFolder(_scratch["train"]);

    public void Dispose() => _scratch.Dispose();

    [Theory, MemberData(nameof(Methods))]
    public void A_saved_model_answers_alike_without_its_images(string method)
    {
        Classifier trained = Classifier.Train(Training, new(method));
        trained.Save(_scratch["model"]);
        Directory.Delete(_scratch["train"], recursive: true);
        Prediction[] answers = [.. Classifier.Load(_scratch["model"]).ClassifyAll([_scratch["unseen"]])];

        Assert.Equivalent(trained.ClassifyAll([_scratch["unseen"]]).ToArray(), answers, strict: true);
        Assert.InRange(answers.Count(answer => answer.Label == new FileInfo(answer.File).Directory.Name), 7, 8);
    }

    /// <summary>The rule of a split, after it has answered, is the model of that split's training images alone.</summary>
    [Theory, MemberData(nameof(Methods))]
    public void Test_images_cannot_affect_a_model(string name)
    {
        var options = new MethodOptions(name) { Words = name == "photo" ? null : 20 };
        var method = new Recording(MethodRegistry.Create(options));
        var run = new EvaluationRun("", options, method, Training.Encode(method, new()), new());
        Assert.Equal(8, Protocol.PerClass(train: 1).Run(run).Single().Length);

        IMethod fresh = MethodRegistry.Create(options);
        var alone = new ImageSet("", Training.Images.IntersectBy(method.Trained, image => image.Name));
        Assert.Equal(Bytes(fresh.Train(alone.Encode(fresh, new() { Threads = 1 }), new() { Threads = 1 })), Bytes(method.Rule));
    }

    [Theory, MemberData(nameof(Methods))]
    public void Grey_colour_tiny_and_huge_images_mix_in_one_set(string method)
    {
        void Change(string name, Action<MagickImage> change)
        {
            using var image = new MagickImage(_scratch[$"train/{name}"]);
            change(image);
            image.Write(_scratch[$"train/{name}"], MagickFormat.Jpeg);
        }

        Change("city/01.png", image => image.Grayscale());
        Change("coast/01.png", image => image.Sample(4000, 3000));
        Change("fields/01.png", image => image.Sample(new MagickGeometry("1x1!")));
        Change("forest/01.png", image => image.Sample(new MagickGeometry("1x100!")));
        Classifier model = Classifier.Train(Training, new(method));

        Assert.All(model.ClassifyAll(Directory.GetFiles(_scratch["train"], "01.png", SearchOption.AllDirectories)), answer =>
        {
            Assert.Contains(
                answer.Nearest, near => near.Distance < 1e-9 && answer.File.EndsWith(near.Name, StringComparison.Ordinal));
            Assert.InRange(answer.Confidence, 0, 1);
        });
    }

    [Theory, MemberData(nameof(Methods))]
    public void Identical_blank_images_under_two_labels_are_an_even_bet(string name)
    {
        IMethod method = MethodRegistry.Create(new(name));
        object blank = method.Encode(ImageInput.InGrey("", () => new GreyImage(30, 20)));
        ITrainedModel model =
            method.Train([.. "aabb".Select(label => new Example("", $"{label}", blank))], new()).Calibrate(new());

        Assert.InRange(model.Predict(blank, "").Confidence, 0, 0.5);
    }

    [Fact]
    public void A_model_that_would_be_too_large_is_refused_before_it_is_made()
    {
        var method = new MethodOptions("sift-strings") { Regions = 64, Levels = 5, Scales = 1 };
        var many = new ImageSet("many", Enumerable.Repeat(Training.Images[0], 3000));

        Assert.Contains("would take 4.7", Assert.Throws<ArgumentException>(() => Classifier.Train(many, method)).Message);
    }

    [Fact]
    public void Auto_tells_pictures_from_shapes()
    {
        SyntheticDigits.Write(_scratch["digits"], 1, new Random(1));

        Assert.Equal("photo", Training.Resolve(null, new()).Name);
        Assert.Equal("shape", Training.Resolve(new() { IgnoreRotation = true }, new()).Name);
        Assert.Equal("shape", ImageSet.FromFolder(_scratch["digits"]).Resolve(null, new()).Name);
    }

    [Theory, InlineData("nist-digits", "shape"), InlineData("mpeg7", "shape"), InlineData("simplicity", "photo")]
    public void Auto_suits_the_real_sets(string set, string method) =>
        Assert.Equal(method, ImageSet.FromFolder(SharedData.Locate(set)).Resolve(null, new()).Name);

    [Theory, InlineData("photo", 0.78), InlineData("sift-strings", 0.55), InlineData("colour-words", 0.45)]
    public void A_small_part_of_SIMPLIcity_is_classified(string method, double least)
    {
        var part = new ImageSet("", ImageSet.FromFolder(SharedData.Locate("simplicity")).Images.Where((_, i) => i % 7 == 0));

        Assert.InRange(Evaluation.Run(part, Protocol.PerClass(train: 7), new(method)).MeanClassAccuracy, least, 1);
    }

    private static byte[] Bytes(ITrainedModel model)
    {
        using var stream = new MemoryStream();
        model.Write(new BinaryWriter(stream));
        return stream.ToArray();
    }

    private sealed class Recording(IMethod method) : IMethod
    {
        public string[] Trained { get; private set; }

        public ITrainedModel Rule { get; private set; }

        public Codec<object> Features => method.Features;

        public object Encode(ImageInput image) => method.Encode(image);

        public ITrainedModel Train(IReadOnlyList<Example> examples, WorkOptions work)
        {
            Trained = [.. examples.Select(example => example.Name)];
            return Rule = method.Train(examples, work);
        }

        public IEnumerable<string> Spell(IEnumerable<object> features, WorkOptions work) => throw new NotSupportedException();

        public LeaveOneOutResult LeaveOneOut(IReadOnlyList<Example> examples, WorkOptions work) =>
            throw new NotSupportedException();

        public ITrainedModel Read(BinaryReader reader) => throw new NotSupportedException();
    }
}
