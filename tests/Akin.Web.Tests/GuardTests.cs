using System.Net;

namespace Akin.Web.Tests;

public sealed class GuardTests(Samples samples)
{
    private const string Token = "sixteen-or-more-characters";

    [Theory]
    [InlineData("localhost:1234", 200)]
    [InlineData("[::1]", 200)]
    [InlineData("library.example", 200)]
    [InlineData("rebound.example", 403)]
    [InlineData("localhost.rebound.example", 403)]
    [InlineData("192.0.2.1", 403)]
    public async Task Only_its_own_names_are_answered(string host, int status)
    {
        await using Served served =
            await Served.StartAsync([samples.Model], new() { PublicUrl = new("https://library.example/akin") });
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

        (await served.AskAsync("api/indexes/book/lessons", lesson, (header, value), ("Sec-Fetch-Dest", "document"))).IsRefusal(
            403, "other sites");
        (await served.AskAsync("iiif/book/manifest.json", null, (header, value))).IsRefusal(403, "--allow-origin");
        Assert.Contains("<title>Akin", (await served.AskAsync("", null, (header, value), ("Sec-Fetch-Dest", "document"))).Text);
    }

    [Fact]
    public async Task A_named_viewer_reads_the_IIIF_routes_and_no_others()
    {
        await using Served served =
            await Served.StartAsync([samples.Index], new() { Viewers = [new("https://viewer.example/page")] });
        async Task<bool> MayRead(string origin) =>
            (await served.AskAsync("iiif/book/manifest.json", null, ("Origin", origin))).Response.Headers.Contains(
                "Access-Control-Allow-Origin");

        Assert.True(await MayRead("https://viewer.example"));
        Assert.False(await MayRead("https://other.example"));
        (await served.AskAsync("api/indexes/book", null, ("Origin", "https://viewer.example"))).IsRefusal(403, "other sites");
    }

    [Fact]
    public async Task A_token_is_needed_for_everything_and_then_kept_in_a_cookie()
    {
        await using Served served = await Served.StartAsync([samples.Index], new() { Token = Token });
        foreach (string path in new[]
        {
            "",
            "site/app.js",
            "api/files",
            "iiif/book/manifest.json",
            "openapi/v1.json",
            "?token=wrong",
        })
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
