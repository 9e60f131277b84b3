using System.IO.Compression;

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
    [InlineData("photo,species\nx/a.png,oak\nx/b.png,elm")]
    [InlineData("My leaves\n\nClass;Note;File\noak;1,5;x\\a.png\nelm;;x\\b.png\n")]
    public void A_table_gives_paths_beside_it_and_labels(string text) => Assert.Equal(
        [(_scratch["x/a.png"], "oak"), (_scratch["x/b.png"], "elm")],
        ImageSet.Open(_scratch.Write("set.csv", text)).Images.Select(
            image => (Path.GetFullPath(image.Open(1).Location), image.Label)));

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
    [InlineData("")]
    [InlineData(".gz")]
    public void A_damaged_idx_file_is_refused_or_whole_and_claims_no_memory(string ending)
    {
        _scratch.Write("t-labels-idx1-ubyte", IdxLabels);
        Damage.To(Pack(IdxImages, ending)).Holds(bytes =>
        {
            string path = _scratch.Write($"t-images-idx3-ubyte{ending}", bytes);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception failure =
                Record.Exception(
                    () => Assert.Equal(12, ImageSet.Open(path).Images.Sum(image => image.Open(1).Grey().Pixels.Length)));

            Assert.True(failure is null or InputException, failure?.ToString());
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
        });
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
