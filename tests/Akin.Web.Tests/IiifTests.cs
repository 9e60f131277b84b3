using System.Text.Json;
using Akin.Files;
using Akin.Imaging;
using Akin.Spotting;

namespace Akin.Web.Tests;

public sealed class IiifTests(Samples samples, SmallBook small)
{
    [Theory, InlineData(1, "resources", "on"), InlineData(2, "items", "target")]
    public async Task An_untaught_index_is_searched(int version, string list, string field)
    {
        await using Served served = await Served.StartAsync([small.Index]);
        string[] targets = Each((await served.AskAsync($"iiif/book/search/{version}?q=harbour")).Json, list, field);
        Region[] printed = small.Places("harbour");

        Assert.Equal(printed.Length, targets.Length);
        Assert.All(printed.Zip(targets), pair =>
            Assert.True(pair.First.IsSamePlace(Region.Parse($"{pair.First.Page}:{pair.Second.Split("#xywh=")[1]}"))));
    }

    [Fact]
    public async Task The_manifest_leads_to_both_searches_whose_hits_lie_on_its_canvases()
    {
        await using Served served = await Served.StartAsync([samples.Index]);
        JsonElement manifest = (await served.AskAsync("iiif/book/manifest.json")).Json;
        JsonElement services = manifest.GetProperty("service");
        Dictionary<string, string> pages = manifest.GetProperty("items").EnumerateArray().ToDictionary(
            canvas => canvas.GetProperty("id").GetString(),
            canvas => canvas.GetProperty("label").GetProperty("none")[0].GetString());
        JsonElement first = (await served.AskAsync($"{services[0].GetProperty("@id")}?q={samples.Common.Key}")).Json;
        JsonElement second = (await served.AskAsync($"{services[1].GetProperty("id")}?q={samples.Common.Key}&user=a")).Json;
        string[] targets = Each(first, "resources", "on");
        Region Place(string[] parts) => Region.Parse($"{pages[parts[0]]}:{parts[1]}");
        Region[] places = [.. targets.Select(target => Place(target.Split("#xywh=")))];

        Assert.Equal(samples.Common.Count(), places.Length);
        Assert.All(samples.Common, word => Assert.Contains(places, word.IsSamePlace));
        Assert.Equal(targets, Each(second, "items", "target"));
        Assert.Equal(
            Each(first, "resources", "@id"),
            first.GetProperty("hits").EnumerateArray().Select(each => each.GetProperty("annotations")[0].GetString()));
        Assert.Equal("user", second.GetProperty("ignored")[0].GetString());
    }

    [Theory]
    [InlineData("full", "max", "0 0 6000 3000 4096 2048")]
    [InlineData("square", "300,", "1500 0 3000 3000 300 300")]
    [InlineData("5900,10,500,50", ",25", "5900 10 100 50 50 25")]
    [InlineData("0,0,100,50", "!400,400", "0 0 100 50 100 50")]
    [InlineData("0,0,100,50", "10,10", "0 0 100 50 10 10")]
    [InlineData("0,0,100,50", "101,", null)]
    [InlineData("full", "5000,", null)]
    [InlineData("full", ",2147483647", null)]
    [InlineData("6000,0,1,1", "max", null)]
    [InlineData("0,0,0,1", "max", null)]
    [InlineData("full", "0,", null)]
    public void Regions_and_sizes_are_those_of_the_Image_API(string region, string size, string? expected)
    {
        string Parse() => ImageRequest.Parse(region, size, 6000, 3000) is var ((x, y, w, h), (across, down))
            ? $"{x} {y} {w} {h} {across} {down}"
            : "";
        Assert.Equal(expected ?? nameof(Refusal), Record.Exception(Parse)?.GetType().Name ?? Parse());
    }

    [Fact]
    public async Task A_page_shows_its_scan_and_never_a_file_that_took_its_place()
    {
        using var scratch = new Scratch();
        GreyImage scan = samples.Pages[0].Image;
        byte[] Pgm(byte[] pixels) => [.. System.Text.Encoding.ASCII.GetBytes($"P5 {scan.Width} {scan.Height} 255\n"), .. pixels];
        using (var book = BookIndex.OpenOrCreate(scratch["book.akin"]))
        {
            book.Add([scratch.Write("1.pgm", Pgm([.. scan.Pixels]))], null, Samples.Fast);
        }

        await using Served served = await Served.StartAsync([scratch["book.akin"]]);
        Box word = samples.Pages[0].Words.MaxBy(each => each.Region.Width).Region.Box;
        string address =
            $"{IiifAddresses.ImagePath("book", "1.pgm")}/{word.X},{word.Y},{word.Width},{word.Height}/max/0/default.jpg";
        async Task<double> Likeness()
        {
            byte[] shown = [.. ImageReader.Read(InputSource.InMemory("", (await served.AskAsync(address)).Bytes)).Pixels];
            return shown.Zip(scan.Crop(word).Pixels.ToArray(), (a, b) => a < 128 == b < 128 ? 1.0 : 0).Average();
        }

        double ofScan = await Likeness();
        AtomicFile.Write(scratch["1.pgm"], file => file.Write(Pgm(new byte[scan.Pixels.Length])));

        Assert.InRange(ofScan, 0.98, 1);
        Assert.InRange(await Likeness(), 0.9, ofScan - 0.001);
    }

    [Theory, InlineData("all.pdf"), InlineData("all.tif")]
    public async Task The_pages_of_one_file_are_listed_in_order_and_each_shows_itself(string file)
    {
        using var scratch = new Scratch();
        GreyImage[] scans = [.. Enumerable.Range(1, 11).Select(page => new GreyImage(40, 50))];
        foreach ((int page, GreyImage scan) in scans.Index())
        {
            scan.Pixels.Fill((byte)(20 * page));
        }

        using (var book = BookIndex.OpenOrCreate(scratch["book.akin"]))
        {
            book.Add([Binder.Bind(scratch[file], scans)], null, Samples.Fast);
        }

        await using Served served = await Served.StartAsync([scratch["book.akin"]]);
        JsonElement index = (await served.AskAsync("api/indexes/book")).Json;

        Assert.Equal(Enumerable.Range(1, 11).Select(number => $"{file}#{number}"), Each(index, "pages", "name"));
        foreach ((int page, string image) in Each(index, "pages", "image").Index())
        {
            byte[] shown = (await served.AskAsync($"{image}/full/max/0/default.jpg")).Bytes;
            Assert.Equal(20 * page, ImageReader.Read(InputSource.InMemory("", shown))[20, 25], tolerance: 2.0);
        }
    }

    private static string[] Each(JsonElement parent, string list, string field) =>
        [.. parent.GetProperty(list).EnumerateArray().Select(each => each.GetProperty(field).GetString())];
}
