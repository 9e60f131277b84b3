using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>One way to read, search and learn pages: an encoder, and all that understands its output.</summary>
/// <remarks>
/// Any thread may call it. Regions name their pages exactly as the index does. A blob that is not as the engine wrote it
/// is an <see cref="InvalidDataException"/>, which the caller reports under the index's name.
/// </remarks>
internal interface IEngine
{
    EncoderId Encoder { get; }

    /// <summary>Whether it searches by every <see cref="Matcher"/>, and not only by <see cref="Matcher.Auto"/>.</summary>
    bool HasPaperMatchers { get; }

    /// <summary>Reads a scan. The result depends on nothing else, so pages can be read on any machine and in any order.</summary>
    /// <param name="scan">The page.</param>
    /// <param name="model">What it has been taught, for an <see cref="IAdaptiveEngine"/>.</param>
    /// <param name="overlay">If given, it gets a PNG of the scan with what was found on it.</param>
    EncodedPage Encode(GreyImage scan, TaughtModel? model = null, Stream? overlay = null);

    /// <summary>The boxes of a page's words on its scan, line by line.</summary>
    IReadOnlyList<Box> FindWords(EncodedPage page);

    /// <summary>The page's line images in their places on white, at the size of the scan.</summary>
    GreyImage Redraw(EncodedPage page);

    /// <summary>For each lesson on a page, whether its box holds ink that could be its text.</summary>
    bool[] HoldText(EncodedPage page, IReadOnlyList<Transcription> lessons);

    /// <summary>Learns a model from all the lessons on its pages.</summary>
    LearningResult Learn(PageSet pages, IReadOnlyList<Transcription> lessons, int seed, WorkOptions work);

    /// <summary>Whether it can answer a typed query.</summary>
    bool CanType(PageSet pages);

    /// <summary>The letters and signs that it was taught.</summary>
    IReadOnlyList<string> Letters(PageSet pages);

    /// <summary>Searches its pages. Null if the query is a place or an image that shows no text.</summary>
    /// <param name="pages">Where to search.</param>
    /// <param name="query">Typed only if it <see cref="CanType"/>.</param>
    /// <param name="options">Its marks all lie on these pages.</param>
    /// <param name="batch">Threads and cancellation.</param>
    EngineResult? Search(PageSet pages, EngineQuery query, SpotOptions options, BatchOptions batch);

    /// <summary>The alignment of a query with a hit on one of its pages, as SVG.</summary>
    /// <exception cref="ArgumentException">The query or the hit shows no text.</exception>
    string Explain(PageSet pages, EngineQuery query, Region hit);
}

/// <summary>An engine whose frames depend on what it has been taught.</summary>
internal interface IAdaptiveEngine : IEngine
{
    /// <summary>The page as <see cref="IEngine.Encode"/> gives it with another model, from its line images alone.</summary>
    EncodedPage Reencode(EncodedPage page, TaughtModel? model);
}

/// <summary>What an engine learned.</summary>
/// <param name="Model">Null if no lesson holds text.</param>
/// <param name="Warnings">What was left out and why, in words for a user.</param>
internal sealed record LearningResult(byte[]? Model, IReadOnlyList<string> Warnings);
