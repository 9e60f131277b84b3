using System.Text;
using System.Xml.Linq;
using Akin.Files;
using Akin.Imaging;
using CsCheck;

namespace Akin.Classification.Tests;

/// <summary>Users keep their models, so every later version must open these fixtures. Add to them, and change none.</summary>
public sealed class ModelFileTests : IDisposable
{
    // Sums of floats differ a little between processors, and then a patch may fall to another word.
    private const double Tolerance = 0.01;

    private readonly Scratch _scratch = new();

    public static TheoryData<string> Fixtures => [.. ModelFixture.Kept];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_method_has_a_fixture()
    {
        string[] missing = [.. ModelFixture.Wanted.Keys.Except(ModelFixture.Kept)];
        string drafts = Path.Join(SharedData.Checkout, "artifacts", "new-fixtures");
        Array.ForEach(missing, name => new ModelFixture(name).Make(drafts));

        Assert.True(missing is [], $"No fixture for {string.Join(", ", missing)}. Copy the drafts from {drafts}.");
    }

    [Theory, MemberData(nameof(Fixtures))]
    public void A_fixture_gives_its_recorded_answers(string name)
    {
        var fixture = new ModelFixture(name);
        ModelFixture.Contents then = fixture.Recorded;
        Classifier model = Classifier.Load(fixture.Model);
        ModelFixture.Contents now = ModelFixture.Describe(model, then.Answers.Select(answer => answer.Image));

        Assert.StartsWith(model.Method.Name, name);
        Assert.Equal(then.Labels, now.Labels);
        Assert.Equal(then.Examples, now.Examples);
        Assert.NotEmpty(then.Answers);
        Assert.All(then.Answers.Zip(now.Answers, (recorded, given) => (Recorded: recorded, Given: given)), answer =>
        {
            Assert.Equal(answer.Recorded.Label, answer.Given.Label);
            Assert.Equal(answer.Recorded.Confidence, answer.Given.Confidence, Tolerance);
            Assert.All(answer.Recorded.Distances, near =>
                Assert.Equal(near.Value, answer.Given.Distances[near.Key], Tolerance * near.Value));
        });
    }

    [Theory, MemberData(nameof(Fixtures))]
    public void A_fixture_pictures_and_explains_its_examples(string name)
    {
        var fixture = new ModelFixture(name);
        Classifier model = Classifier.Load(fixture.Model);
        (Prediction answer, string drawing) = model.Explain(ModelFixture.Image(fixture.Recorded.Answers[0].Image), 1);

        Assert.All(model.Thumbnails, thumbnail =>
            Assert.Equal(thumbnail.Width, ImageReader.Read(InputSource.InMemory("", thumbnail.Bytes)).Width));
        Assert.Matches(
            $"Example of {answer.Label}{answer.SupportingExample.Name}.*[0-9]+ matched", XElement.Parse(drawing).Value);
        Assert.Contains(model.Thumbnails[answer.SupportingExample.Index].DataUri, drawing);
    }

    [Theory, MemberData(nameof(Fixtures))]
    public void Any_damage_is_noticed(string name)
    {
        byte[] whole = File.ReadAllBytes(new ModelFixture(name).Model);
        Damage.To(whole).Where(bytes => !bytes.SequenceEqual(whole)).Holds(
            bytes => Assert.Throws<InputException>(() => Classifier.Load(_scratch.Write("damaged", bytes))), count: 50);
    }

    [Theory, MemberData(nameof(Fixtures))]
    public void Damage_under_a_right_checksum_is_refused_or_harmless(string name)
    {
        var fixture = new ModelFixture(name);
        string image = ModelFixture.Image(fixture.Recorded.Answers[0].Image);
        byte[] body = File.ReadAllBytes(fixture.Model)[..^sizeof(uint)];
        Gen<byte[]> DamageFrom(int start) => Damage.To(body[start..]).Select(byte[] (rest) => [.. body[..start], .. rest]);

        Gen.OneOf([.. Seams(Classifier.Load(fixture.Model), body).Select(DamageFrom)]).Holds(
            bytes => Refusal.OrHarmless(() =>
            {
                (Prediction answer, string drawing) = Classifier.Load(_scratch.Write("damaged", Sealed(bytes))).Explain(image, 1);
                Assert.InRange(answer.Confidence, 0, 1);
                Assert.All(answer.Nearest, near => Assert.InRange(near.Distance, 0, double.MaxValue));
                Assert.Equal("svg", XElement.Parse(drawing).Name.LocalName);
            }),
            count: 60);
    }

    [Theory]
    [InlineData("MODL\u0001", "MODL\u0002", "has format 2")]
    [InlineData("chain-learned", "chain-unknown", "newer version of Akin. The method 'chain-unknown'")]
    [InlineData("\"name\"", "\"size\"", "newer version of Akin. The setting 'size'")]
    [InlineData("MODL\u0001", "MODL\u0000", "damaged")]
    [InlineData("{\"name\"", "?\"name\"", "damaged")]
    [InlineData("\"operations\":[", "\"operations\":?", "damaged")]
    public void A_later_version_is_refused_by_name_and_told_from_damage(string now, string changed, string cause)
    {
        string body = Encoding.Latin1.GetString(File.ReadAllBytes(new ModelFixture("chain-learned").Model)[..^sizeof(uint)]);
        string path = _scratch.Write("changed", Sealed(Encoding.Latin1.GetBytes(body.Replace(now, changed))));

        Assert.Contains(cause, Assert.Throws<InputException>(() => Classifier.Load(path)).Cause);
    }

    [Fact]
    public void The_checksum_is_CRC_32C() => Assert.Equal(0xE3069283, Crc32C.Of("123456789"u8));

    /// <summary>Most of a model is numbers and pictures. Its counts lie at these places, and just after them.</summary>
    private static int[] Seams(Classifier model, byte[] body)
    {
        int firstExample = body.AsSpan().IndexOf(Encoding.UTF8.GetBytes(model.Examples[0].Name));
        int thumbnails = body.AsSpan().IndexOf(model.Thumbnails[0].Bytes);
        int[] places =
            [0, body.AsSpan().IndexOf((byte)'}'), firstExample - 8, thumbnails - 240, thumbnails - 160, thumbnails - 80];
        return Array.ConvertAll(places, place => Math.Max(0, place));
    }

    private static byte[] Sealed(byte[] bytes) => [.. bytes, .. BitConverter.GetBytes(Crc32C.Of(bytes))];
}
