using Akin.Files;
using Akin.Imaging;

namespace Akin.Spotting;

/// <summary>Hits as one self-contained HTML page of word pictures.</summary>
internal static class HitSheet
{
    // The paper around a word, as a share of its height.
    private const float Margin = 0.25f;

    // In pixels: twice the height at which it is shown.
    private const int TallestPicture = 104;

    private const string Style = """
        ol { display: flex; flex-wrap: wrap; gap: .6rem; list-style: none; margin: 0; padding: 0; }
        li { background: #fff; border: 1px solid #ddd; border-radius: 6px; padding: .5rem; max-width: 100%; text-align: center; }
        .matches li { border-color: #2e7d4f; }
        img { display: block; height: 52px; max-width: 100%; object-fit: contain; margin: 0 auto .3rem; }
        .warning { color: #8a4b00; }
        """;

    public static void Write(TextWriter writer, IReadOnlyList<Answer> answers, BookIndex book, WorkOptions work)
    {
        Dictionary<Hit, Jpeg> pictures = Pictures(answers.SelectMany(answer => answer.Result.Hits), book, work);
        void Put(FormattableString markup) => writer.WriteLine(Html.Of(markup));
        void List(string title, string kind, Hit[] hits)
        {
            Put($"<h2>{title}: {hits.Length}</h2>\n<ol class='{kind}'>");
            foreach (Hit hit in hits)
            {
                string place = FormattableString.Invariant($"{hit.Region.Page} at {hit.Region.X}, {hit.Region.Y}");
                Put($"<li><img alt='The word on {place}' src='{pictures[hit].DataUri}'>");
                Put($"<small>{place}</small><small>distance {hit.Distance:F3}</small></li>");
            }

            Put($"</ol>");
        }

        writer.WriteLine(Html.Head("Akin: words found", Style));
        foreach ((string query, SpotResult result) in answers)
        {
            Put($"<h1>{query}</h1>");
            foreach (string warning in result.Warnings)
            {
                Put($"<p class='warning'>{warning}</p>");
            }

            List("Taken for the same word", "matches", [.. result.Hits.Where(hit => hit.IsMatch)]);
            List("The next nearest", "others", [.. result.Hits.Where(hit => !hit.IsMatch)]);
        }

        Put($"</html>");
    }

    // Each scan is read once.
    private static Dictionary<Hit, Jpeg> Pictures(IEnumerable<Hit> hits, BookIndex book, WorkOptions work) =>
        work.Map("Cutting out the words", hits.GroupBy(hit => hit.Region.Page).ToList(), page =>
        {
            ColourImage scan = book.Picture(page.Key, work.MaxMegapixels);
            return page.Select(hit => (hit, Cut(scan, hit.Region.Box))).ToList();
        }).SelectMany(pictures => pictures).ToDictionary();

    private static Jpeg Cut(ColourImage scan, Box word)
    {
        int margin = (int)(Margin * word.Height);
        Box box = Box.FromEdges(word.X - margin, word.Y - margin, word.Right + margin, word.Bottom + margin);
        box = box.Within(scan.Width, scan.Height);
        int height = Math.Min(box.Height, TallestPicture);
        return Jpeg.Of(scan, box, (Math.Max(1, box.Width * height / box.Height), height));
    }
}
