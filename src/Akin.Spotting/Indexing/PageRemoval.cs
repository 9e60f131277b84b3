using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Takes pages out of an index.</summary>
internal static class PageRemoval
{
    /// <summary>Removes all the chosen pages or none. Returns their names in order, and how many lessons fell unused.</summary>
    /// <param name="store">The index.</param>
    /// <param name="names">Of pages or multi-page files.</param>
    /// <param name="missing">Whether the pages whose scans are gone are removed too.</param>
    /// <param name="work">Progress and cancellation.</param>
    /// <exception cref="ArgumentException">A name is that of no page and no multi-page file.</exception>
    public static (string[] Pages, int UnusedLessons) Run(IndexStore store, string[] names, bool missing, WorkOptions work)
    {
        if (names.Length == 0 && !missing)
        {
            return ([], 0);
        }

        // The pages are chosen under the lock, since a run of index may be finding their scans in a new place.
        using IDisposable turn = store.File.LockPages(work);
        IndexSnapshot index = store.Snapshot();
        StoredPage[] pages = Select(index, [.. names, .. missing ? Missing(index, store.File.Path) : []]);
        if (pages.Length == 0)
        {
            return ([], 0);
        }

        int unused = 0;
        store.File.Write(db =>
        {
            StoredLesson[] lessons = [.. pages.SelectMany(db.Lessons.On)];
            Array.ForEach(pages, db.Pages.Remove);
            unused = lessons.Except(LessonReattachment.Run(db)).Count();
        });
        return (Array.ConvertAll(pages, page => page.Name), unused);
    }

    /// <summary>If every scan is missing, a drive is more likely unplugged than a whole book deleted.</summary>
    private static string[] Missing(IndexSnapshot index, string path)
    {
        StoredPage[] missing = [.. index.Pages.Select(page => page.Stored).Where(page => page.Source.FindFile() is null)];
        return missing.Length == 0 || missing.Length < index.Pages.Count
            ? Array.ConvertAll(missing, page => page.Name)
            : throw new InputException(
                path,
                $"All its scans are missing, such as {missing[0].Source.Path}, so no page was removed. If they have moved, " +
                "index them in their new place. To remove pages all the same, name them.");
    }

    /// <summary>A search takes a name that is nearly right, but a removal must not guess.</summary>
    private static StoredPage[] Select(IndexSnapshot index, string[] names)
    {
        ILookup<string, StoredPage> byName = IndexedFile.In(index)
            .SelectMany(file => file.Pages.SelectMany(page => new[] { (page.Name, page), (file.Name, page) }))
            .ToLookup(each => each.Name, each => each.page);
        if (names.FirstOrDefault(name => !byName.Contains(name)) is { } unknown)
        {
            throw new ArgumentException(index.Find(unknown) is { } near
                ? $"The index has no page '{unknown}'. To remove {near.Name}, give exactly that name."
                : index.Names.WhyNotFound(unknown));
        }

        HashSet<StoredPage> named = [.. names.SelectMany(name => byName[name])];
        return [.. index.Pages.Select(page => page.Stored).Where(named.Contains)];
    }
}
