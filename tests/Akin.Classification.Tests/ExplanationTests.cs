using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Akin.Imaging;

namespace Akin.Classification.Tests;

public sealed class ExplanationTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("shape"), InlineData("chain-edit"), InlineData("chain-cyclic"), InlineData("chain-learned")]
    [InlineData("photo"), InlineData("sift-strings"), InlineData("sift-pyramid"), InlineData("colour-words")]
    public void An_example_aligns_with_itself_in_matches_alone(string method)
    {
        Action<string, int, Random> write = method is "shape" or ['c', 'h', ..] ? SyntheticDigits.Write : SyntheticPictures.Write;
        write(_scratch["train"], 1, new Random(1));
        Classifier.Train(ImageSet.FromFolder(_scratch["train"]), new(method)).Save(_scratch["model"]);
        Classifier model = Classifier.Load(_scratch["model"]);
        string first = _scratch[$"train/{model.Examples[0].Name}"];
        XElement own = XElement.Parse(model.Explain(first, 1).Drawing);
        XElement other = XElement.Parse(model.Explain(first, 1, example: 1).Drawing);

        Assert.Equal(["matched"], Legend(own).Keys);
        Assert.Contains($"Example of {model.Examples[1].Label}", other.Value);
        Assert.DoesNotContain("NaN", $"{own}{other}");
    }

    [Theory, InlineData(90, false), InlineData(200, true)]
    public void A_turned_or_mirrored_shape_is_told_so(int degrees, bool mirrored)
    {
        static Outline Flag(Matrix3x2 toShape)
        {
            static bool IsInk(Vector2 p) =>
                (p.X is > -40 and < -20 && Math.Abs(p.Y) < 60) || (p.X is > -40 and < 50 && p.Y is > -60 and < -25);
            byte Level(int i) => (byte)(IsInk(Vector2.Transform(new((i % 200) - 100, (i / 200) - 100), toShape)) ? 0 : 255);
            return Outline.Trace(Silhouette.Find(new GreyImage(200, 200, [.. Enumerable.Range(0, 200 * 200).Select(Level)])));
        }

        var subject = new Subject("", "", new Jpeg(1, 1, []));
        string caption = XElement.Parse(new Pose(IgnoresRotation: true, IgnoresMirroring: true)
            .Explain(
                Flag(Matrix3x2.CreateScale(mirrored ? -1 : 1, 1)),
                Flag(Matrix3x2.CreateRotation(-float.DegreesToRadians(degrees))))
            .Draw(subject, subject)).Value;

        Assert.InRange(double.Parse(Regex.Match(caption, @"turned (\d+)°").Groups[1].Value, null), degrees - 8, degrees + 8);
        Assert.Equal(mirrored, caption.Contains("is mirrored", StringComparison.Ordinal));
    }

    [Fact]
    public void A_chain_code_walks_round_its_shape() => Assert.Equal(
        [new(0, 0), new(1, 0), new(2, 0), new(2, 1), new(1, 1), new Vector2(0, 1)],
        ChainEncoder.FourScaled.Walk("001223").Corners);

    [Theory, InlineData(false), InlineData(true)]
    public void A_report_pictures_the_worst_mistake_first_and_keeps_labels_as_text(bool leavesOneOut)
    {
        SyntheticDigits.Write(_scratch["train"], 6, new Random(1));
        IEnumerable<LabelledImage> images = ImageSet.FromFolder(_scratch["train"]).Images
            .Select(image => image.Name == "0/01.png" || image.Label == "1" ? image with { Label = "<b>'one'" } : image);
        Protocol protocol = leavesOneOut ? Protocol.LeaveOneOut : Protocol.Folds(3);
        Evaluation evaluation = Evaluation.Run(new ImageSet("", images), protocol, null, null, findingMistakes: true);
        using var page = new StringWriter();
        new EvaluationPage(page, evaluation).Write("<i>");
        string[] drawings =
        [
            .. from found in Regex.Matches($"{page}", "base64,([^']+)'")
               select Encoding.UTF8.GetString(Convert.FromBase64String(found.Groups[1].Value)),
        ];

        Assert.Equal(evaluation.Tested * (1 - evaluation.Accuracy), drawings.Length, 1e-9);
        Assert.Contains(drawings[..(leavesOneOut ? ^0 : 1)], drawing =>
            XElement.Parse(drawing).Value.Contains("<b>'one', taken for 0", StringComparison.Ordinal));
        Assert.DoesNotMatch("<b>'|'one'|<i>", $"{page}");
    }

    private static Dictionary<string, string> Legend(XElement drawing) => drawing.Elements()
        .Select(element => Regex.Match(element.Value, @"^(\d+) (\w+ed)$")).Where(found => found.Success)
        .ToDictionary(found => found.Groups[2].Value, found => found.Groups[1].Value);
}
