using System.Net.Http.Json;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using Akin.Files;
using Akin.Imaging;
using Akin.Spotting;
using Akin.Synthetic;

namespace Akin.Web.Tests;

public sealed class BookApiTests(Samples samples)
{
    [Fact]
    public async Task A_search_gives_what_the_library_gives()
    {
        await using Served served = await Served.StartAsync([samples.Index]);
        using var book = BookIndex.Open(samples.Index);
        Region word = samples.Common.First(), point = new(word.Page, word.X + (word.Width / 2), word.Y + (word.Height / 2));
        JsonElement found = (await served.AskAsync($"api/indexes/book/search?at={Served.Escaped(point)}&top=7")).Json;

        Assert.True(word.IsSamePlace(Served.Place(found.GetProperty("example"))));
        Assert.Equal(
            book.Spot(Query.At(point), new() { Top = 7 }).Hits.Select(hit => (hit.Region, hit.Distance)),
            found.GetProperty("hits").EnumerateArray()
                .Select(hit => (Served.Place(hit), hit.GetProperty("distance").GetDouble())));
        Assert.Equal(samples.Common.Count(), (await served.MatchesAsync($"text={samples.Common.Key}")).Length);
    }

    [Theory, InlineData("auto"), InlineData("word-dtw")]
    public async Task Marks_overrule_the_verdicts(string matcher)
    {
        await using Served served = await Served.StartAsync([samples.Index]);
        string query = $"at={Served.Escaped(samples.Common.First())}&matcher={matcher}";
        JsonElement found = (await served.AskAsync($"api/indexes/book/search?{query}")).Json;
        Region[] hits = [.. found.GetProperty("hits").EnumerateArray().Select(Served.Place)];
        Region[] matches = await served.MatchesAsync($"{query}&wrong={Served.Escaped(hits[1])}&right={Served.Escaped(hits[20])}");

        Assert.DoesNotContain(await served.MatchesAsync(query), hits[20].IsSamePlace);
        Assert.Contains(matches, hits[20].IsSamePlace);
        Assert.DoesNotContain(matches, hits[1].IsSamePlace);
    }

    [Fact]
    public async Task Names_and_queries_stay_text_in_tables_and_drawings()
    {
        await using Served served = await Served.StartAsync([samples.Index]);
        Region hit = samples.Common.First(place => place.Page == Samples.SecondPage);
        string table = (await served.AskAsync($"api/indexes/book/search.csv?at={Served.Escaped(hit)}")).Text;
        string drawing =
            (await served.AskAsync($"api/indexes/book/explanation.svg?text=%3Cb%3E%01&hit={Served.Escaped(hit)}")).Text;

        Assert.StartsWith($"\"'{hit.Spelled}\",1,'{Samples.SecondPage},", table.Split('\n')[1]);
        Assert.Contains("“<b>\uFFFD”", XElement.Parse(drawing).Value);
        Assert.Contains(Samples.SecondPage, XElement.Parse(drawing).Value);
    }

    [Theory]
    [InlineData("api/indexes/other", 404, "no index 'other'")]
    [InlineData("api/indexes/book/search", 400, "exactly one")]
    [InlineData("api/indexes/book/search?text=", 400, "from 1 to 200 letters")]
    [InlineData("api/indexes/book/search?at=1.png", 400, "PAGE:X,Y")]
    [InlineData("api/indexes/book/search?at=9.png:1,1", 400, "no page '9.png'")]
    [InlineData("api/indexes/book/search?text=a&right=1.png:99999,1", 400, "is not on 1.png")]
    [InlineData("api/indexes/book/search?text=a&top=many", 400, "many")]
    [InlineData("api/indexes/book/search?text=a&top=0", 400, "from 1 to")]
    [InlineData("api/indexes/book/search?text=a&matcher=best", 400, "word-dtw")]
    [InlineData("api/indexes/book/explanation.svg?text=a&hit=1.png:1,1,2,2", 400, "no text at")]
    [InlineData("api/indexes/book/words?page=../book.akin", 400, "no page")]
    [InlineData("site/Akin.Web.dll", 404, "/openapi/v1.json")]
    public async Task A_wrong_request_is_told_why(string path, int status, string cause)
    {
        await using Served served = await Served.StartAsync([samples.Index]);
        (await served.AskAsync(path)).IsRefusal(status, cause);
    }

    [Theory]
    [InlineData("[", 400, "not as described")]
    [InlineData("[null]", 400, "needs a box")]
    [InlineData("""[{"page":"1.png","x":1,"y":1,"w":9,"h":9}]""", 400, "text")]
    [InlineData("""[{"page":"1.png","x":1,"y":1,"w":9,"h":9,"text":"a"}]""", 422, "No box holds text")]
    [InlineData("[]", 422, "no words")]
    public async Task A_wrong_lesson_is_told_why(string body, int status, string cause)
    {
        await using Served served = await Served.StartAsync([samples.Index]);
        using var lessons = new StringContent(body, Encoding.UTF8, "application/json");
        (await served.AskAsync("api/indexes/book/lessons", lessons)).IsRefusal(status, cause);
    }

    [Fact]
    public async Task Lessons_that_arrive_together_are_all_kept()
    {
        using var scratch = new Scratch();
        File.Copy(samples.Index, scratch["book.akin"]);
        Transcription[] lessons = [.. samples.Pages[1].Words.Take(12)];
        await using (Served served = await Served.StartAsync([scratch["book.akin"]]))
        {
            Served.Reply[] replies = await Task.WhenAll(lessons.Select(served.TeachAsync));
            string page = Uri.EscapeDataString(Samples.SecondPage);
            JsonElement words = (await served.AskAsync($"api/indexes/book/words?page={page}")).Json;

            Assert.All(replies, reply => Assert.Equal(1, reply.Json.GetProperty("learned").GetInt32()));
            Assert.Contains(words.EnumerateArray(), word => word.GetProperty("text").GetString() == lessons[0].Text);
        }

        using var book = BookIndex.Open(scratch["book.akin"]);
        Assert.Equal(lessons.ToHashSet(), book.Lessons.Where(lesson => lesson.Region.Page == Samples.SecondPage).ToHashSet());
    }

    [Fact]
    public async Task An_index_that_is_replaced_while_it_is_served_is_served_and_taught()
    {
        using var scratch = new Scratch();
        File.Copy(samples.Index, scratch["book.akin"]);
        await using Served served = await Served.StartAsync([scratch["book.akin"]]);
        Assert.NotEmpty(await served.MatchesAsync($"text={samples.Common.Key}"));

        var page = SyntheticPage.Print(new() { Name = "new.png", Text = "another mill" });
        AtomicFile.Write(scratch["new.png"], file => Png.Write(file, page.Image));
        using (var anew = BookIndex.OpenOrCreate(scratch["new.akin"]))
        {
            anew.Add([scratch["new.png"]], null, Samples.Fast);
        }

        File.Move(scratch["new.akin"], scratch["book.akin"], overwrite: true);
        JsonElement pages = (await served.AskAsync("api/indexes/book")).Json.GetProperty("pages");
        Assert.Equal("new.png", Assert.Single(pages.EnumerateArray()).GetProperty("name").GetString());
        Assert.Equal(1, (await served.TeachAsync(page.Words[1])).Json.GetProperty("lessons").GetInt32());
    }

    /// <summary>For three lessons, and in CI for at least a minute.</summary>
    [Fact]
    public async Task Eight_clients_search_while_one_teaches()
    {
        using var scratch = new Scratch();
        File.Copy(samples.Index, scratch["book.akin"]);
        await using Served served = await Served.StartAsync([scratch["book.akin"]]);
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        Task soak = Task.Delay(TimeSpan.FromMinutes(Environment.GetEnvironmentVariable("CI") == "true" ? 1 : 0), cancellation);
        var taught = new List<Transcription>();
        async Task Teach()
        {
            foreach (Transcription lesson in samples.Pages[1].Words.TakeWhile(_ => taught.Count < 3 || !soak.IsCompleted))
            {
                Assert.Equal(1, (await served.TeachAsync(lesson)).Json.GetProperty("learned").GetInt32());
                taught.Add(lesson);
            }
        }

        Task teaching = Teach();
        async Task Search(int client)
        {
            string query = client % 2 == 0 ? $"text={samples.Common.Key}" : $"at={Served.Escaped(samples.Common.First())}";
            while (!teaching.IsCompleted)
            {
                Assert.Contains(await served.MatchesAsync(query), samples.Common.First().IsSamePlace);
                await Task.Delay(TimeSpan.FromSeconds(0.3), cancellation);
            }
        }

        await Task.WhenAll([teaching, .. Enumerable.Range(0, 8).Select(Search)]);
        Lesson[] kept = await served.Client.GetFromJsonAsync<Lesson[]>("api/indexes/book/lessons", cancellation);

        Assert.NotEmpty(taught);
        Assert.Equal(
            taught.Select(lesson => lesson.Text).Order(),
            kept.Where(lesson => lesson.Page == Samples.SecondPage).Select(lesson => lesson.Text).Order());
    }
}
