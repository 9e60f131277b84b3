using Akin.Files;
using Akin.Imaging;
using Akin.Jobs;

namespace Akin.Spotting;

/// <summary>Brings an index up to date with some scans: has their pages analysed, and writes a transaction a page.</summary>
internal sealed class Indexer(PageTable table, WorkOptions work, string? debugFolder)
{
    public IndexReport Run(IEnumerable<string> filesAndFolders)
    {
        ILookup<bool, Planned> byNeed = Check(filesAndFolders).ToLookup(page => page.Current is null || debugFolder is not null);
        List<Planned> due = [.. byNeed[true]];
        (int indexed, int words, List<string> blank) = (0, 0, []);
        IEnumerable<Attempt<PageRecord>> attempts =
            work.Run("Indexing pages", PageJob.Create(work.MaxMegapixels), due.ConvertAll(Item));
        foreach ((Attempt<PageRecord> attempt, Planned planned) in attempts.Zip(due))
        {
            if (!work.IsUsable(NamingThePage(attempt, planned)))
            {
                continue;
            }

            PageRecord page = attempt.Value;
            table.Put(planned.Name, planned.Source, page);
            (indexed, words) = (indexed + 1, words + page.Words);
            if (page.Words == 0)
            {
                blank.Add(planned.Name);
            }
        }

        return new IndexReport(indexed, byNeed[false].Count(), words, blank);
    }

    /// <summary>A file is read again only if its length or date differs, and analysed again only if its content does.</summary>
    private static Planned[] Plan(NamedScan scan, StoredPage[] stored)
    {
        using FileStream stream = InputFile.Open(scan.Given);
        (long bytes, long modified) = (stream.Length, File.GetLastWriteTimeUtc(stream.SafeFileHandle).Ticks);
        bool IsUntouched(ScanSource source) => (source.Path, source.Bytes, source.Modified) == (scan.Path, bytes, modified);
        StoredPage? same = Array.Find(stored, page => IsUntouched(page.Source));
        ImageSource file = scan.Given;
        int frames = same?.Name == scan.Name ? 1 : Math.Max(1, ImageReader.CountFrames(file));
        string hash = same?.Source.Sha256 ?? ScanSource.Hash(stream);
        Dictionary<string, StoredPage> current = stored.Where(page => page.Source.Sha256 == hash).ToDictionary(page => page.Name);
        Planned Page(int frame)
        {
            string name = ScanNames.PageName(scan.Name, frame, frames);
            var source = new ScanSource(scan.Path, frame, bytes, modified, hash);
            return new Planned(scan, file, name, source, current.GetValueOrDefault(name));
        }

        return [.. Enumerable.Range(0, frames).Select(Page)];
    }

    private static Attempt<PageRecord> NamingThePage(Attempt<PageRecord> attempt, Planned page) =>
        attempt.Fault is { } fault && fault.File == page.Scan.Given && page.Frame is int frame
            ? attempt with { Fault = new InputException($"{fault.File}#{frame + 1}", fault.Cause, inner: fault) }
            : attempt;

    /// <summary>The pages of the scans. It also drops those that a file has lost, and notes where unchanged ones are.</summary>
    private List<Planned> Check(IEnumerable<string> filesAndFolders)
    {
        List<StoredPage> stored = table.All();
        ILookup<string, StoredPage> byFile = stored.ToLookup(ScanNames.FileName);
        List<NamedScan> scans = ScanNames.Assign(filesAndFolders, stored);
        var all = new List<Planned>();
        foreach (Planned[] pages in work.MapOrSkip("Checking scans", scans, scan => Plan(scan, [.. byFile[scan.Name]])))
        {
            foreach (StoredPage gone in byFile[pages[0].Scan.Name].ExceptBy(pages.Select(page => page.Name), page => page.Name))
            {
                table.Remove(gone);
            }

            foreach (Planned page in pages)
            {
                if (page.Current is { } current && current.Source != page.Source)
                {
                    table.Move(current, page.Source);
                }
            }

            all.AddRange(pages);
        }

        return all;
    }

    private PageItem Item(Planned page) => new(
        page.File,
        page.Frame,
        debugFolder is null ? null : Path.Join(debugFolder, page.Name.Replace(':', '_') + ".png"));

    /// <summary>One page of a scan, and its row in the index if that is up to date.</summary>
    private sealed record Planned(NamedScan Scan, ImageSource File, string Name, ScanSource Source, StoredPage? Current)
    {
        /// <summary>Null if the file has no other page.</summary>
        public int? Frame => Name == Scan.Name ? null : Source.Frame;
    }
}
