using Akin.Files;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Brings an index up to date with some scans: analyses on all cores, and writes a transaction a page.</summary>
internal sealed class Indexer(PageTable table, WorkOptions work, string? debugFolder)
{
    public IndexReport Run(IEnumerable<string> filesAndFolders)
    {
        List<StoredPage> stored = table.All();
        ILookup<string, StoredPage> byFile = stored.ToLookup(ScanNames.FileName);
        var jobs = new List<Job>();
        int unchanged = 0;
        List<NamedScan> scans = ScanNames.Assign(filesAndFolders, stored);
        foreach (Job[] pages in work.MapOrSkip("Checking scans", scans, scan => Plan(scan, [.. byFile[scan.Name]])))
        {
            foreach (StoredPage gone in byFile[pages[0].Scan.Name]
                .Where(page => !Array.Exists(pages, job => job.Name == page.Name)))
            {
                table.Remove(gone);
            }

            foreach (Job job in pages)
            {
                if (job.Current is null || debugFolder is not null)
                {
                    jobs.Add(job);
                    continue;
                }

                unchanged++;
                if (job.Current.Source != job.Source)
                {
                    table.Move(job.Current, job.Source);
                }
            }
        }

        (int added, int words, List<string> blank) = (0, 0, []);
        foreach ((Job job, PageRecord page) in work.MapOrSkip("Indexing pages", jobs, job => (job, Analyse(job))))
        {
            table.Put(job.Name, job.Source, page);
            (added, words) = (added + 1, words + page.Words);
            blank.AddRange(page.Words == 0 ? [job.Name] : []);
        }

        return new IndexReport(added, unchanged, words, blank);
    }

    /// <summary>A file is read again only if its length or date differs, and analysed again only if its content does.</summary>
    private static Job[] Plan(NamedScan scan, StoredPage[] stored)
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
                   select new Job(
                       scan, name, new ScanSource(scan.Path, frame, bytes, modified, hash), current.GetValueOrDefault(name))];
    }

    private PageRecord Analyse(Job job)
    {
        GreyImage scan = ImageReader.Read(job.Scan.Given, job.Source.Frame, work.MaxMegapixels);
        TextLine[] lines = PageRecord.FindLines(scan);
        if (debugFolder is not null)
        {
            string path = Path.Join(debugFolder, job.Name.Replace(':', '_') + ".png");
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            AtomicFile.Write(path, stream => Overlay.Write(stream, scan, lines));
        }

        return PageRecord.Of(scan.Width, scan.Height, lines);
    }

    /// <summary>One page of a scan, and its row in the index if that is up to date.</summary>
    private sealed record Job(NamedScan Scan, string Name, ScanSource Source, StoredPage? Current);
}
