using System.Net;

namespace Akin.Web.Tests;

public sealed class AccessControlTests(Samples samples)
{
    private const string Token = "sixteen-or-more-characters";
    private const string Viewer = "https://viewer.example";

    [Theory]
    [InlineData("localhost:1234", 200)]
    [InlineData("[::1]", 200)]
    [InlineData("library.example", 200)]
    [InlineData("rebound.example", 403)]
    [InlineData("localhost.rebound.example", 403)]
    [InlineData("192.0.2.1", 403)]
    public async Task Only_its_own_names_are_answered(string host, int status)
    {
        var settings = new WorkbenchSettings { PublicUrl = new("https://library.example/akin") };
        await using Served served = await Served.StartAsync([samples.Model], settings);
        Assert.Equal(status, (int)(await served.AskAsync("api/files", null, ("Host", host))).Response.StatusCode);
    }

    [Theory]
    [InlineData("Origin", "https://other.example")]
    [InlineData("Origin", "http://127.0.0.1:1")]
    [InlineData("Origin", "null")]
    [InlineData("Sec-Fetch-Site", "cross-site")]
    [InlineData("Sec-Fetch-Site", "same-site")]
    public async Task Other_sites_neither_write_nor_read(string header, string value)
    {
        await using Served served = await Served.StartAsync([samples.Index]);
        HttpContent lesson = Served.Lessons(samples.Pages[1].Words[0]);
        (string, string) navigation = ("Sec-Fetch-Dest", "document");

        (await served.AskAsync("api/indexes/book/lessons", lesson, (header, value), navigation)).IsRefusal(403, "other sites");
        (await served.AskAsync("iiif/book/manifest.json", null, (header, value))).IsRefusal(403, "--allow-origin");
        Assert.Contains("<title>Akin", (await served.AskAsync("", null, (header, value), navigation)).Text);
    }

    [Fact]
    public async Task A_named_viewer_reads_the_IIIF_routes_and_no_others()
    {
        await using Served served = await Served.StartAsync([samples.Index], new() { Viewers = [new($"{Viewer}/page")] });
        Served.Reply manifest = await served.AskAsync("iiif/book/manifest.json", null, ("Origin", Viewer));

        Assert.Contains("Manifest", manifest.Text);
        Assert.Equal([Viewer], manifest.Response.Headers.GetValues("Access-Control-Allow-Origin"));
        (await served.AskAsync("iiif/book/manifest.json", null, ("Origin", "https://other.example"))).IsRefusal(403, "other");
        (await served.AskAsync("api/indexes/book", null, ("Origin", Viewer))).IsRefusal(403, "other sites");
    }

    [Theory]
    [InlineData(Viewer, "iiif/book/manifest.json", 204)]
    [InlineData(Viewer, "api/indexes/book/lessons", 403)]
    [InlineData("https://other.example", "iiif/book/manifest.json", 403)]
    public async Task Only_a_named_viewer_is_told_that_it_may_send_the_token(string origin, string path, int status)
    {
        await using Served served = await Served.StartAsync([samples.Index], new() { Viewers = [new(Viewer)], Token = Token });
        using var preflight = new HttpRequestMessage(HttpMethod.Options, path) { Headers = { { "Origin", origin } } };
        using HttpResponseMessage answer = await served.Client.SendAsync(preflight, TestContext.Current.CancellationToken);

        Assert.Equal((status, status == 204), ((int)answer.StatusCode, answer.Headers.Contains("Access-Control-Allow-Headers")));
        Assert.False((await served.AskAsync(path, null, ("Origin", origin))).Response.IsSuccessStatusCode);
    }

    [Fact]
    public async Task A_token_is_needed_for_everything_and_then_kept_in_a_cookie()
    {
        await using Served served = await Served.StartAsync([samples.Index], new() { Token = Token });
        string[] paths = ["", "site/app.js", "api/files", "iiif/book/manifest.json", "openapi/v1.json", "?token=wrong"];
        foreach (string path in paths)
        {
            (await served.AskAsync(path, null, ("Authorization", "Bearer wrong"))).IsRefusal(401, "token");
        }

        Assert.Contains("book", (await served.AskAsync("api/files", null, ("Authorization", $"Bearer {Token}"))).Text);
        Assert.Contains("<title>Akin", (await served.AskAsync($"?token={Token}")).Text);
        Assert.Contains("book", (await served.AskAsync("api/files")).Text);
    }

    [Fact]
    public Task Listening_beyond_loopback_does_not_start_without_a_token() =>
        Assert.ThrowsAsync<ArgumentException>(() => Served.StartAsync([], new() { Listen = IPAddress.Any }));
}
