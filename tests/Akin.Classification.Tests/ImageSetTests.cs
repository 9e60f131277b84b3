using System.IO.Compression;
using System.Text;
using CsCheck;

namespace Akin.Classification.Tests;

public sealed class ImageSetTests : IDisposable
{
    private static readonly byte[] IdxImages =
        [0, 0, 8, 3, 0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 3, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12];
    private static readonly byte[] IdxLabels = [0, 0, 8, 1, 0, 0, 0, 2, 7, 3];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Subfolders_name_the_classes()
    {
        string[] litter = ["oak/.DS_Store", "README", "__MACOSX/oak/a.JPG"];
        foreach (string name in litter.Concat(["oak/a.JPG", "oak/2020/b.png", "e\u0301rable rouge/c.png"]))
        {
            _scratch.Write(name, "");
        }

        Assert.Equal(
            [("e\u0301rable rouge/c.png", "érable rouge"), ("oak/2020/b.png", "oak"), ("oak/a.JPG", "oak")],
            ImageSet.Open(_scratch.Folder).Images.Select(image => (image.Name, image.Label)));
    }

    [Theory]
    [InlineData("path,label\nx/a.png,oak\nx/b.png,elm\n")]
    [InlineData("x/a.png,oak\r\n\r\nx/b.png,elm")]
    [InlineData("oak;x/a.png\nelm;x/b.png\n")]
    [InlineData("photo,species\nx/a.png,oak\nx/b.png,elm")]
    [InlineData("My leaves\n\nClass;Note;File\noak;1,5;x\\a.png\nelm;;x\\b.png\n")]
    public void A_table_gives_paths_beside_it_and_labels(string text) => Assert.Equal(
        [(_scratch["x/a.png"], "oak"), (_scratch["x/b.png"], "elm")],
        ImageSet.Open(_scratch.Write("set.csv", text)).Images.Select(
            image => (Path.GetFullPath(image.Open(1).Location), image.Label)));

    [Theory, InlineData("\u00E9.png", "e\u0301.png"), InlineData("e\u0301.png", "\u00E9.png")]
    public void A_file_is_found_however_its_accents_are_spelled(string onDisk, string inTable)
    {
        _scratch.Write(onDisk, "P2 1 1 255 7\n");
        Assert.Equal(7, ImageSet.Open(_scratch.Write("set.csv", $"{inTable},oak")).Images[0].Open(1).Grey()[0, 0]);
    }

    [Theory]
    [InlineData("utf-8", "Leaves\npath,label\na.pgm,\"oak, red\"\nb\u00E9.pgm,elm\n")]
    [InlineData("utf-16", "a.pgm;oak\r\nb\u00E9.pgm;elm\r\n")]
    public void A_damaged_table_is_refused_or_gives_labels_with_images_that_are_read_or_refused(string encoding, string text)
    {
        Array.ForEach(["a.pgm", "b\u00E9.pgm"], name => _scratch.Write(name, "P2 1 1 255 7\n"));
        Damage.To(Encoding.GetEncoding(encoding).GetBytes(text)).Holds(bytes => Refusal.OrHarmless(() =>
        {
            foreach (LabelledImage image in ImageSet.Open(_scratch.Write("set.csv", bytes)).Images)
            {
                Assert.NotEmpty(image.Label);
                Assert.Equal(7, image.Open(1).Grey()[0, 0]);
            }
        }));
    }

    [Theory]
    [InlineData("path,label\na.png,oak\nb.png,\n", 3)]
    [InlineData("a.png,oak\nb.png,elm, red\n", 2)]
    [InlineData("a.png,\nb.png,elm\n", 1)]
    public void A_bad_row_is_refused_by_line(string text, int line) =>
        Assert.Equal(line, Assert.Throws<InputException>(() => ImageSet.Open(_scratch.Write("set.csv", text))).Line);

    [Theory]
    [InlineData("")]
    [InlineData(".gz")]
    public void Idx_files_give_pixels_and_labels(string ending)
    {
        _scratch.Write($"t-labels-idx1-ubyte{ending}", Pack(IdxLabels, ending));
        ImageSet set = ImageSet.Open(_scratch.Write($"t-images-idx3-ubyte{ending}", Pack(IdxImages, ending)));

        Assert.Equal(["7", "3"], set.Images.Select(image => image.Label));
        Assert.Equal([10, 11, 12], set.Images[1].Open(1).Grey().Row(1).ToArray());
    }

    [Theory]
    [InlineData("images-idx3", ""), InlineData("images-idx3", ".gz")]
    [InlineData("labels-idx1", ""), InlineData("labels-idx1", ".gz")]
    public void A_damaged_idx_file_is_refused_or_whole_and_claims_no_memory(string part, string ending)
    {
        // What is damaged before it is packed has a right checksum.
        byte[] whole = part == "images-idx3" ? IdxImages : IdxLabels;
        Gen.OneOf(Damage.To(Pack(whole, ending)), Damage.To(whole).Select(bytes => Pack(bytes, ending))).Holds(bytes =>
        {
            string path = _scratch.Write($"t-images-idx3-ubyte{ending}", Pack(IdxImages, ending));
            _scratch.Write($"t-labels-idx1-ubyte{ending}", Pack(IdxLabels, ending));
            _scratch.Write($"t-{part}-ubyte{ending}", bytes);
            Refusal.OrHarmless(
                () => Assert.Equal(12, ImageSet.Open(path).Images.Sum(image => image.Open(1).Grey().Pixels.Length)), 4 << 20);
        });
    }

    [Fact]
    public void One_image_is_no_data_set() =>
        Assert.Contains("subfolder", Assert.Throws<InputException>(() => ImageSet.Open(_scratch.Write("a.pdf", "%PDF-"))).Cause);

    [Fact]
    public void An_idx_file_over_the_limit_is_told_so()
    {
        string path = _scratch.Write("t-images-idx3-ubyte", [0, 0, 8, 3, 0, 128, 0, 0, 0, 0, 0, 28, 0, 0, 0, 28]);
        Assert.Contains("up to 2 GB", Assert.Throws<InputException>(() => ImageSet.Open(path)).Cause);
    }

    private static byte[] Pack(byte[] bytes, string ending)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return ending == ".gz" ? packed.ToArray() : bytes;
    }
}
