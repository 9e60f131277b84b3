using System.Net;
using System.Net.Http.Json;
using System.Text.Json;
using Akin.Spotting;

namespace Akin.Web.Tests;

/// <summary>A workbench on a free port of loopback, and a client of it.</summary>
internal sealed class Served(OpenFiles served, Workbench workbench) : IAsyncDisposable
{
    public HttpClient Client { get; } = new(new HttpClientHandler { UseProxy = false }) { BaseAddress = workbench.Address };

    public Uri Address => workbench.Address;

    public BookIndex Book => served.Book("book").Content;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static async Task<Served> StartAsync(string[] files, WorkbenchSettings settings = null)
    {
        var served = new OpenFiles();
        Array.ForEach(files, file => served.Add(file));
        return new Served(served, await Workbench.StartAsync(served, settings ?? new()));
    }

    public static string Escaped(Region place) => Uri.EscapeDataString(place.Spelled);

    public static Region Place(JsonElement box) => new(
        box.GetProperty("page").GetString(), box.GetProperty("x").GetInt32(), box.GetProperty("y").GetInt32(),
        box.GetProperty("w").GetInt32(), box.GetProperty("h").GetInt32());

    public static JsonContent Lessons(params IEnumerable<Transcription> lessons) => JsonContent.Create(lessons.Select(Lesson.Of));

    /// <summary>A GET, or with a body a POST.</summary>
    public async Task<Reply> AskAsync(string path, HttpContent body = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path) { Content = body };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        HttpResponseMessage response = await Client.SendAsync(request, Cancellation);
        byte[] bytes = await response.Content.ReadAsByteArrayAsync(Cancellation);
        return new Reply(response, bytes, await response.Content.ReadAsStringAsync(Cancellation));
    }

    public Task<Reply> TeachAsync(Transcription lesson) => AskAsync("api/indexes/book/lessons", Lessons(lesson));

    /// <summary>Has them learned in the background.</summary>
    public Task<Reply> StoreAsync(params IEnumerable<Transcription> lessons) =>
        AskAsync("api/indexes/book/lessons?wait=false", Lessons(lessons));

    public Task<IndexSummary> SummaryAsync() => Client.GetFromJsonAsync<IndexSummary>("api/indexes/book", Cancellation);

    public Task<LearningStatus> LearningAsync() =>
        Client.GetFromJsonAsync<LearningStatus>("api/indexes/book/learning", Cancellation);

    /// <summary>The status once the learning has ended.</summary>
    public async Task<LearningStatus> LearnedAsync()
    {
        LearningStatus status;
        while ((status = await LearningAsync()).Running)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(50), Cancellation);
        }

        return status;
    }

    public async Task<Region[]> HitsAsync(string query) =>
        [.. (await AskAsync($"api/indexes/book/search?{query}")).Json.GetProperty("hits").EnumerateArray().Select(Place)];

    public async Task<Region[]> MatchesAsync(string query) =>
    [
        .. (await AskAsync($"api/indexes/book/search?{query}")).Json.GetProperty("hits").EnumerateArray()
            .Where(hit => hit.GetProperty("match").GetBoolean()).Select(Place),
    ];

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await workbench.DisposeAsync();
        served.Dispose();
    }

    internal sealed record Reply(HttpResponseMessage Response, byte[] Bytes, string Body)
    {
        /// <summary>The body of a request that must have succeeded.</summary>
        public string Text
        {
            get
            {
                Assert.True(Response.IsSuccessStatusCode, Body);
                return Body;
            }
        }

        public JsonElement Json => JsonElement.Parse(Text);

        public void IsRefusal(int status, string cause)
        {
            Assert.Equal((HttpStatusCode)status, Response.StatusCode);
            Assert.Contains(cause, JsonElement.Parse(Body).GetProperty("detail").GetString());
        }
    }
}
