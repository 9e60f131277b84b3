namespace Akin.Spotting.Tests;

/// <summary>A model is learned again when it lacks lessons in use or has removed ones, and only then.</summary>
public sealed class RelearningTests : ShortBook
{
    private static WorkOptions WithoutLearning => AtStage.Once("Learning letters", () => Assert.Fail("It learned again."));

    private string Letters => string.Concat(Book.Letters);

    [Fact]
    public void An_interrupted_removal_of_lessons_is_finished_by_the_same_call()
    {
        Book.AddFast([Save(0, "1.png")]);
        Book.Teach([Word(0, 0, "1.png"), Word(0, 1, "1.png")]);
        Interrupt(work => Book.RemoveLessons([Word(0, 1, "1.png")], work));
        Assert.Equal("Sadeirv", Letters);

        Assert.Equal(0, Book.RemoveLessons([Word(0, 1, "1.png")]));
        Assert.Equal("Sad", Letters);
    }

    [Fact]
    public void Lessons_that_return_with_their_page_are_learned_even_after_an_interruption()
    {
        Book.AddFast([Save(0, "1.png"), Save(1, "2.png")]);
        Book.Teach([Word(0, 0, "1.png")]);
        Book.Remove(["1.png"]);
        Book.Teach([Word(1, 1, "2.png")]);
        Interrupt(work => Book.AddFast([Scratch["1.png"]], work));
        Assert.Equal("ilm", Letters);

        Book.AddFast([Scratch["1.png"]]);
        Assert.Equal("Sadilm", Letters);
    }

    [Fact]
    public void A_model_of_format_1_is_kept_when_a_taught_page_goes_and_returns()
    {
        using var scratch = new Scratch();
        using var book = BookIndex.Open(Fixture.Volumes.CopyTo(scratch));
        int lessons = book.Lessons.Count;
        book.Remove(["1.png"]);
        book.AddFast([scratch["scans/vol2"]], WithoutLearning);
        book.RemoveLessons([], WithoutLearning);
        Assert.InRange(book.Lessons.Count, 1, lessons - 1);

        book.AddFast([scratch["scans/1.png"]], WithoutLearning);
        Assert.Equal((lessons, true), (book.Lessons.Count, book.IsTaught));
    }

    private static void Interrupt(Action<WorkOptions> call)
    {
        using var stop = new CancellationTokenSource();
        WorkOptions work = AtStage.Once("Learning letters", stop.Cancel) with { CancellationToken = stop.Token };
        Assert.Throws<OperationCanceledException>(() => call(work));
    }
}
