using Akin.Jobs;
using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>
/// Encodes pages again from their line images, once their engine has another model. Each page is a transaction and names its
/// model, so searches go on meanwhile, and a run that was stopped resumes.
/// </summary>
internal static class PageReencoder
{
    public const string Kind = "line-images";

    public static IJob Read(BinaryReader setup) => Job(EncodingSetup.Read(setup));

    /// <summary>It stops early if a later model is stored, whose own run takes over.</summary>
    /// <exception cref="InputException">A page is damaged. All the others have been encoded by then.</exception>
    public static void Run(IndexStore store, IAdaptiveEngine engine, WorkOptions work) =>
        store.Read(view => Run(view, store.File, engine, work), isLong: true);

    /// <summary>False if it stopped early.</summary>
    private static bool Run(IndexView view, IndexFile file, IAdaptiveEngine engine, WorkOptions work)
    {
        PageSet pages = view.PageSetOf(engine);
        TaughtModel? model = pages.Model;
        List<StoredPage> due = [.. pages.Pages.Select(page => page.Stored).Where(page => page.Model != model?.Checksum)];
        List<Func<EncodedPage>> items = due.ConvertAll<Func<EncodedPage>>(page => () => file.Decode(() => view.Read(page)));
        IEnumerable<Attempt<EncodedPage>> attempts = work.Run("Reading the pages again", Job(new(engine, model)), items);
        InputException? firstFault = null;
        foreach ((Attempt<EncodedPage> attempt, StoredPage page) in attempts.Zip(due))
        {
            firstFault ??= attempt.Fault;
            if (attempt.Fault is null && !TrySave(file, page, attempt.Value))
            {
                return false;
            }
        }

        // A fault of the index makes the store start again if that has changed, as when the page was only removed meanwhile.
        return firstFault switch
        {
            null => true,
            _ when firstFault.File == file.Path => throw firstFault,
            _ => throw new InputException(file.Path, firstFault.Cause, inner: firstFault),
        };
    }

    /// <summary>False if the model that encoded the page is no longer the index's.</summary>
    private static bool TrySave(IndexFile file, StoredPage page, EncodedPage encoded)
    {
        bool isLatest = false;
        file.Write(db =>
        {
            isLatest = db.Models.All().FirstOrDefault(model => model.Encoder == page.Encoder.Name)?.Checksum == encoded.Model;
            if (isLatest)
            {
                db.Pages.ReplaceFrames(page, encoded);
            }
        });
        return isLatest;
    }

    // An item reads its page only when its turn comes, so that a large book is never in memory.
    private static Job<Func<EncodedPage>, EncodedPage> Job(EncodingSetup setup) => new(
        Kind,
        setup.Write,
        page => Reencode(setup, page()),
        setup.Pages.As<Func<EncodedPage>>(read => read(), page => () => page),
        setup.Pages);

    /// <summary>A job goes on past an item only if that fails as bad input.</summary>
    private static EncodedPage Reencode(EncodingSetup setup, EncodedPage page)
    {
        try
        {
            return ((IAdaptiveEngine)setup.Engine).Reencode(page, setup.Model);
        }
        catch (InvalidDataException damage)
        {
            throw IndexErrors.Damaged(Kind, damage.Message, damage);
        }
    }
}
