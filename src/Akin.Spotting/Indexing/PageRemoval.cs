using Akin.Spotting.Storage;

namespace Akin.Spotting;

/// <summary>Takes pages out of an index.</summary>
internal static class PageRemoval
{
    /// <summary>Removes all the named pages or none, and returns their names in order.</summary>
    /// <exception cref="ArgumentException">A name is that of no page and no multi-page file.</exception>
    public static string[] Run(IndexStore store, IReadOnlyList<string> names, WorkOptions work)
    {
        if (names.Count == 0)
        {
            return [];
        }

        using IDisposable turn = store.File.LockPages(work);
        IndexSnapshot index = store.Snapshot();
        StoredPage[] pages = Select(index, names);
        store.File.Write(db => Array.ForEach(pages, db.Pages.Remove));
        return Array.ConvertAll(pages, page => page.Name);
    }

    /// <summary>A search takes a name that is nearly right, but a removal must not guess.</summary>
    private static StoredPage[] Select(IndexSnapshot index, IReadOnlyList<string> names)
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
