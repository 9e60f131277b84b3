using Akin.Files;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Brings an index up to date with some scans: has their pages analysed, and writes a transaction a page.</summary>
internal sealed class Indexer(PageTable table, WorkOptions work, string? debugFolder)
{
    public IndexReport Run(IEnumerable<string> filesAndFolders)
    {
        List<StoredPage> stored = table.All();
        ILookup<string, StoredPage> byFile = stored.ToLookup(ScanNames.FileName);
        var due = new List<Planned>();
        int unchanged = 0;
        List<NamedScan> scans = ScanNames.Assign(filesAndFolders, stored);
        foreach (Planned[] pages in work.MapOrSkip("Checking scans", scans, scan => Plan(scan, [.. byFile[scan.Name]])))
        {
            foreach (StoredPage gone in byFile[pages[0].Scan.Name]
                .Where(page => !Array.Exists(pages, planned => planned.Name == page.Name)))
            {
                table.Remove(gone);
            }

            foreach (Planned planned in pages)
            {
                if (planned.Current is null || debugFolder is not null)
                {
                    due.Add(planned);
                    continue;
                }

                unchanged++;
                if (planned.Current.Source != planned.Source)
                {
                    table.Move(planned.Current, planned.Source);
                }
            }
        }

        (int added, int words, List<string> blank) = (0, 0, []);
        IEnumerable<Attempt<PageRecord>> analysed = work.Run("Indexing pages", PageJob.Create(work.MaxMegapixels), due.ConvertAll(Item));
        foreach ((Attempt<PageRecord> attempt, Planned planned) in analysed.Zip(due).Where(each => work.IsUsable(each.First)))
        {
            PageRecord page = attempt.Value;
            table.Put(planned.Name, planned.Source, page);
            (added, words) = (added + 1, words + page.Words);
            blank.AddRange(page.Words == 0 ? [planned.Name] : []);
        }

        return new IndexReport(added, unchanged, words, blank);
    }

    /// <summary>A file is read again only if its length or date differs, and analysed again only if its content does.</summary>
    private static Planned[] Plan(NamedScan scan, StoredPage[] stored)
    {
        using FileStream stream = InputFile.Open(scan.Given);
        (long bytes, long modified) = (stream.Length, File.GetLastWriteTimeUtc(stream.SafeFileHandle).Ticks);
        StoredPage? same = Array.Find(
            stored, page => (page.Source.Path, page.Source.Bytes, page.Source.Modified) == (scan.Path, bytes, modified));
        int frames = same?.Name == scan.Name ? 1 : Math.Max(1, ImageReader.CountFrames(scan.Given));
        string hash = same?.Source.Sha256 ?? ScanSource.Hash(stream);
        Dictionary<string, StoredPage> current = stored.Where(page => page.Source.Sha256 == hash).ToDictionary(page => page.Name);
        return [.. from frame in Enumerable.Range(0, frames)
                   let name = ScanNames.PageName(scan.Name, frame, frames)
                   select new Planned(
                       scan, name, new ScanSource(scan.Path, frame, bytes, modified, hash), current.GetValueOrDefault(name))];
    }

    private PageItem Item(Planned page) => new(
        page.Scan.Given,
        page.Name == page.Scan.Name ? null : page.Source.Frame,
        debugFolder is null ? null : Path.Join(debugFolder, page.Name.Replace(':', '_') + ".png"));

    /// <summary>One page of a scan, and its row in the index if that is up to date.</summary>
    private sealed record Planned(NamedScan Scan, string Name, ScanSource Source, StoredPage? Current);
}
