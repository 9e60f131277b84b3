namespace Akin.Spotting;

/// <summary>Akin's own search: the sieve over every page, then the exact match wherever the sieve found a lead.</summary>
internal sealed class FrameSearch(Catalogue book, BatchOptions options)
{
    // The sieve ranks roughly, so it passes on more leads than there are hits wanted: more still where more words compete.
    private const double LeadsForHit = 1.25;
    private const int FewestSpareLeads = 100;
    private const int MostSpareLeads = 620;
    private const int WordsForSpareLead = 12;

    // Pages that share one sieve and its buffers.
    private const int PagesAtOnce = 16;

    // So many of the surest hits give a second opinion, on findings up to so many times the threshold.
    private const int Witnesses = 3;
    private const float Doubtful = 2;

    // A witness has half a vote at this share of the threshold, and it fades over about this share.
    private const float HalfSure = 0.8f;
    private const float Fading = 0.15f;

    // A witness with less of a vote is not worth the time that it takes.
    private const float LeastVote = 0.05f;

    /// <summary>Whether the sieve is left out, to measure what it loses.</summary>
    public bool IsExhaustive { get; init; }

    /// <summary>Best first: the wanted number, and some more.</summary>
    public List<Finding> Find(IPattern pattern, int wanted)
    {
        long words = book.Pages.Sum(page => (long)page.Stored.Words);
        long spare = Math.Clamp(words / WordsForSpareLead, FewestSpareLeads, MostSpareLeads);
        int leads = int.CreateSaturating((wanted * LeadsForHit) + spare);
        return Best(leads, IsExhaustive
            ? Batch.Map(Enumerable.Range(0, book.Pages.Count), page => Best(leads, MatchPage(pattern, page)), options)
            : Batch.Map(Sift(pattern, leads), line => Follow(pattern, line), options));
    }

    /// <summary>
    /// Asks again with the surest hits as examples, and averages the distances. The one example's own blemishes then
    /// count for less.
    /// </summary>
    public List<Finding> Confirm(List<Finding> findings, ExamplePattern pattern)
    {
        float threshold = pattern.Scoring.Threshold;
        float Vote(Finding witness) => 1 / (1 + MathF.Exp(((witness.Distance / threshold) - HalfSure) / Fading));
        (Finding Hit, ExamplePattern Pattern)[] witnesses =
        [
            .. findings.Where(finding => !pattern.IsAt(finding.Passage))
                .Take(Witnesses)
                .Where(hit => Vote(hit) > LeastVote)
                .Select(hit => (hit, new ExamplePattern(hit.Passage))),
        ];
        Finding Judge(Finding finding)
        {
            if (witnesses.Length == 0 || finding.Distance > Doubtful * threshold || pattern.IsAt(finding.Passage))
            {
                return finding;
            }

            var matcher = LineMatcher.Near(book, finding, pattern);
            (float total, float votes) = (finding.Distance, 1);
            foreach ((Finding hit, ExamplePattern example) in witnesses.Where(witness => witness.Hit != finding))
            {
                float distance = matcher.Best(example)?.Distance ?? finding.Distance;
                (total, votes) = (total + (Vote(hit) * distance), votes + Vote(hit));
            }

            return finding with { Distance = total / votes };
        }

        return [.. Batch.Map(findings, Judge, options).OrderBy(finding => finding.Distance)];
    }

    private static List<Finding> Best(int count, IEnumerable<List<Finding>> findings) =>
        [.. findings.SelectMany(some => some).OrderBy(found => (found.Distance, found.Page, found.Line)).Take(count)];

    private static List<Finding> WithoutOverlaps(IEnumerable<Finding> findings)
    {
        var kept = new List<Finding>();
        foreach (Finding finding in findings.OrderBy(finding => finding.Distance))
        {
            if (!kept.Exists(finding.Overlaps))
            {
                kept.Add(finding);
            }
        }

        return kept;
    }

    private IEnumerable<IGrouping<(int Page, int Line), Lead>> Sift(IPattern pattern, int count)
    {
        IEnumerable<Lead> Scan(int[] pages)
        {
            var sieve = new Sieve(pattern, count);
            Array.ForEach(pages, page => sieve.Scan(page, book.Pages[page].Sketch));
            return sieve.Leads;
        }

        return Batch.Map(Enumerable.Range(0, book.Pages.Count).Chunk(PagesAtOnce), Scan, options).SelectMany(leads => leads)
            .OrderBy(lead => (lead.Cost, lead.Page, lead.Pair)).Take(count)
            .GroupBy(lead => (lead.Page, book.Pages[lead.Page].Sketch.LineOf(lead.Pair)));
    }

    private List<Finding> Follow(IPattern pattern, IGrouping<(int Page, int Line), Lead> leads)
    {
        (int page, int line) = leads.Key;
        TextLine text = book.Line(page, line);
        int End(Lead lead) => 2 * (lead.Pair + 1 - book.Pages[page].Sketch.LineStarts[line]);
        List<Finding> Match(Lead lead) => LineMatcher.Near(book, page, line, text, End(lead), pattern).Match(pattern);
        return WithoutOverlaps(leads.SelectMany(Match));
    }

    private IEnumerable<List<Finding>> MatchPage(IPattern pattern, int page) =>
        book.Lines(page).Select((text, line) => WithoutOverlaps(LineMatcher.Whole(book, page, line, text).Match(pattern)));
}
