using System.ComponentModel;
using Akin.Spotting;

namespace Akin.Web;

/// <summary>Teaching an index, and following its learning.</summary>
internal static class LessonRoutes
{
    /// <param name="book">The group of one index's routes.</param>
    public static void Map(RouteGroupBuilder book)
    {
        book.MapGet("/lessons", ListLessons).Named("listLessons", "All that the index has been taught.");
        book.MapPost("/lessons", TeachAsync).Named("teach", "Teach what some words or lines say.")
            .WithDescription("Answers once the lessons are learned. One in the place of an earlier one replaces it.")
            .Produces<TeachReport>().Produces<TeachReport>(StatusCodes.Status202Accepted);
        book.MapGet("/learning", Status).Named("getLearning", "How far the learning in the background has come.");
        book.MapPost("/learning", Retry).Named("learn", "Start the learning in the background again, as after a failure.");
    }

    private static Lesson[] ListLessons(string index, OpenFiles served) =>
        [.. served.Book(index).Content.Lessons.Select(Lesson.Of)];

    // A lesson that has arrived is learned, even if its sender closes the page meanwhile.
    private static async Task<IResult> TeachAsync(
        string index,
        Lesson[] lessons,
        [Description("If false, answers with 202 once the lessons are stored, and learns them in the background.")] bool? wait,
        OpenFiles served,
        WorkLimiter limiter,
        BackgroundLearners learners)
    {
        Transcription[] given = Array.ConvertAll(lessons, lesson => lesson is { X: >= 0, Y: >= 0, W: > 0, H: > 0 }
            ? new Transcription(new Region(lesson.Page, lesson.X, lesson.Y, lesson.W, lesson.H), lesson.Text)
            : throw Refusal.Malformed("A lesson needs a box with x and y of at least 0, and w and h of at least 1."));
        OpenFile<BookIndex> book = served.Book(index);
        if (wait == false)
        {
            TeachReport stored = await limiter.RunAtOnceAsync(work => book.Content.StoreLessons(given, work), default);
            learners.Of(book).Request();
            return Results.Accepted(value: stored);
        }

        try
        {
            return Results.Ok(await limiter.RunAtOnceAsync(work => book.Content.Teach(given, work), learners.Stopping));
        }
        catch (OperationCanceledException) when (learners.Stopping.IsCancellationRequested)
        {
            throw new Refusal(
                StatusCodes.Status503ServiceUnavailable, "The workbench stopped before it had learned. Send the lessons again.");
        }
    }

    private static LearningStatus Status(string index, OpenFiles served, BackgroundLearners learners) =>
        learners.Of(served.Book(index)).Status;

    private static LearningStatus Retry(string index, OpenFiles served, BackgroundLearners learners)
    {
        BackgroundLearner learner = learners.Of(served.Book(index));
        learner.Request();
        return learner.Status;
    }
}
