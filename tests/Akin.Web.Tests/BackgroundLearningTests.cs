using System.Net;
using Akin.Spotting;
using Akin.Spotting.Tests;

namespace Akin.Web.Tests;

public sealed class BackgroundLearningTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly SmallBook _small;

    public BackgroundLearningTests(SmallBook small)
    {
        _small = small;
        File.Copy(small.Index, Index);
    }

    private string Index => _scratch["book.akin"];

    private IReadOnlyList<Transcription> Words => _small.Pages[0].Words;

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task While_it_learns_searches_go_on_and_lessons_are_stored_at_once_and_share_a_round()
    {
        await using Served served = await Served.StartAsync([Index]);
        int rounds = (await served.LearnedAsync()).Rounds;
        using var pause = new Pause();
        served.Book.StoreLessons([Words[1]], new());
        Task held = Task.Run(() => served.Book.LearnStoredLessons(new() { Progress = pause }), CancellationToken.None);
        await Task.WhenAny(pause.Reached, held);
        foreach (Transcription lesson in Words.Skip(2).Take(4))
        {
            Assert.Equal(HttpStatusCode.Accepted, (await served.StoreAsync(lesson)).Response.StatusCode);
        }

        IndexSummary meanwhile = await served.SummaryAsync();
        Assert.Equal((5, 0), (meanwhile.Lessons, meanwhile.Letters.Count));
        Assert.True((await served.LearningAsync()).Running);
        Assert.Contains(await served.HitsAsync("text=mill&top=1"), _small.Places("mill")[0].IsSamePlace);

        pause.Dispose();
        await held;
        LearningStatus end = await served.LearnedAsync();
        Assert.InRange(end.Rounds - rounds, 1, 2);
        Assert.Equal((null, null), (end.Error, end.Progress));
        Assert.Equal(LettersOf(Words.Skip(1).Take(5)), (await served.SummaryAsync()).Letters);
    }

    [Fact]
    public async Task A_stop_loses_no_lesson_and_the_next_start_learns_them_and_shows_how_far_it_is()
    {
        await using (Served first = await Served.StartAsync([Index]))
        {
            Assert.Equal(Words.Count, (await first.StoreAsync(Words)).Json.GetProperty("learned").GetInt32());
        }

        using (var book = BookIndex.Open(Index))
        {
            Assert.Equal((Words.Count, false), (book.Lessons.Count, book.IsTaught));
        }

        await using Served second = await Served.StartAsync([Index]);
        LearningStatus status;
        while ((status = await second.LearningAsync()) is { Running: true, Progress: null })
        {
            await Task.Delay(TimeSpan.FromMilliseconds(10), TestContext.Current.CancellationToken);
        }

        Assert.InRange(status.Progress.Done, 0, status.Progress.Total);
        Assert.Null((await second.LearnedAsync()).Error);
        Assert.Equal(LettersOf(Words), (await second.SummaryAsync()).Letters);
    }

    [Fact]
    public async Task A_failure_is_shown_until_a_round_succeeds()
    {
        Sql.Execute(Index, "UPDATE lines SET image = x'00' WHERE page = (SELECT id FROM pages WHERE name = '2.png')");
        var notes = new List<string>();
        await using Served served = await Served.StartAsync([Index], new() { Note = notes.Add });
        _ = (await served.StoreAsync(Words[1])).Text;

        Assert.StartsWith("book.akin: The index is damaged", (await served.LearnedAsync()).Error);
        Assert.Contains(notes, note => note.Contains("damaged", StringComparison.Ordinal));

        served.Book.Remove(["2.png"]);
        using var nothing = new ByteArrayContent([]);
        _ = (await served.AskAsync("api/indexes/book/learning", nothing)).Text;
        Assert.Null((await served.LearnedAsync()).Error);
        Assert.Equal(1, (await served.SummaryAsync()).Lessons);
    }

    [Fact]
    public async Task Lessons_are_checked_before_the_answer()
    {
        await using Served served = await Served.StartAsync([Index]);
        Transcription lost = Words[1] with { Region = Words[1].Region with { Page = "9.png" } };

        (await served.StoreAsync(lost)).IsRefusal(422, "no page '9.png'");
        Assert.Contains("9.png", (await served.StoreAsync(lost, Words[2])).Json.GetProperty("warnings")[0].GetString());
    }

    [Fact]
    public async Task By_default_the_answer_waits_for_the_learning()
    {
        await using Served served = await Served.StartAsync([Index]);
        Served.Reply reply = await served.TeachAsync(Words[1]);

        Assert.Equal(HttpStatusCode.OK, reply.Response.StatusCode);
        Assert.Equal(LettersOf([Words[1]]), reply.Json.GetProperty("letters").EnumerateArray().Select(each => each.GetString()));
    }

    [Fact]
    public async Task Serving_leaves_a_taught_index_of_the_first_format_as_it_is()
    {
        string released = Path.Join(SharedData.Checkout, "tests/Akin.Spotting.Tests/Fixtures/format-1-volumes/book.akin");
        File.Copy(released, Index, overwrite: true);
        await using (Served served = await Served.StartAsync([Index]))
        {
            Assert.Null((await served.LearnedAsync()).Error);
            Assert.True((await served.SummaryAsync()).CanType);
        }

        Assert.Equal(File.ReadAllBytes(released), File.ReadAllBytes(Index));
    }

    private static IEnumerable<string> LettersOf(IEnumerable<Transcription> lessons) =>
        lessons.SelectMany(lesson => lesson.Text).Distinct().Order().Select(letter => $"{letter}");

    /// <summary>Holds up the work that reports to it, until it is disposed.</summary>
    private sealed class Pause : IProgress<WorkProgress>, IDisposable
    {
        private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
        private readonly TaskCompletionSource _ended = new();

        public Task Reached => _reached.Task;

        public void Report(WorkProgress value)
        {
            _reached.TrySetResult();
            _ended.Task.Wait();
        }

        public void Dispose() => _ended.TrySetResult();
    }
}
