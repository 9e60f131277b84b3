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
    public static void Run(IndexStore store, IAdaptiveEngine engine, WorkOptions work) => store.Read(
        view =>
        {
            PageSet pages = view.PageSetOf(engine);
            long? model = pages.Model?.Checksum;
            List<StoredPage> due = [.. pages.Pages.Select(page => page.Stored).Where(page => page.Model != model)];
            List<Func<EncodedPage>> items = due.ConvertAll<Func<EncodedPage>>(page => () => view.Read(page));
            bool isLatest = true;
            foreach ((Attempt<EncodedPage> attempt, StoredPage page) in
                work.Run("Reading the pages again", Job(new EncodingSetup(engine, pages.Model)), items).Zip(due).TakeWhile(_ => isLatest))
            {
                EncodedPage encoded = attempt.Fault is { } fault ? throw fault : attempt.Value;
                store.File.Write(db =>
                {
                    if (isLatest = db.Models.All().FirstOrDefault(each => each.Encoder == engine.Encoder.Name)?.Checksum == model)
                    {
                        db.Pages.ReplaceFrames(page, encoded);
                    }
                });
            }

            return isLatest;
        },
        isLong: true);

    // An item reads its page only when its turn comes, so that a large book is never in memory.
    private static Job<Func<EncodedPage>, EncodedPage> Job(EncodingSetup setup) => new(
        Kind,
        setup.Write,
        page => ((IAdaptiveEngine)setup.Engine).Reencode(page(), setup.Model),
        setup.Pages.As<Func<EncodedPage>>(read => read(), page => () => page),
        setup.Pages);
}
