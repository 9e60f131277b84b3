using System.Net;
using static System.FormattableString;

namespace Akin.Spotting;

/// <summary>Hits as one self-contained HTML page of word pictures.</summary>
internal static class HitSheet
{
    private const string Head = """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <title>Akin: words found</title>
        <style>
          body { font: 15px/1.4 system-ui, sans-serif; color: #222; background: #faf8f4;
                 max-width: 72rem; margin: 2rem auto; padding: 0 1rem; }
          h1 { font: 600 1.6rem Georgia, serif; margin: 2.5rem 0 0; overflow-wrap: anywhere; }
          h2 { font-size: 1rem; color: #555; margin: 1.2rem 0 .5rem; }
          ol { display: flex; flex-wrap: wrap; gap: .6rem; list-style: none; margin: 0; padding: 0; }
          li { background: #fff; border: 1px solid #ddd; border-radius: 6px; padding: .5rem; max-width: 100%; }
          .matches li { border-color: #2e7d4f; }
          img { display: block; height: 52px; max-width: 100%; object-fit: contain; margin: 0 auto .3rem; }
          small { display: block; color: #555; text-align: center; }
          .warning { color: #8a4b00; }
        </style>
        """;

    public static void Write(TextWriter writer, IReadOnlyList<Answer> answers, Catalogue book, WorkOptions work)
    {
        Dictionary<Hit, byte[]> pictures = HitPictures.Of(answers.SelectMany(answer => answer.Result.Hits), book, work);
        void List(string title, string kind, Hit[] hits)
        {
            writer.WriteLine(Invariant($"<h2>{title}: {hits.Length}</h2>\n<ol class=\"{kind}\">"));
            foreach (Hit hit in hits)
            {
                string place = Invariant($"{WebUtility.HtmlEncode(hit.Region.Page)} at {hit.Region.X}, {hit.Region.Y}");
                string picture = Convert.ToBase64String(pictures[hit]);
                writer.Write($"<li><img alt=\"The word on {place}\" src=\"data:image/png;base64,{picture}\">");
                writer.WriteLine(Invariant($"<small>{place}</small><small>distance {hit.Distance:F3}</small></li>"));
            }

            writer.WriteLine("</ol>");
        }

        writer.WriteLine(Head);
        foreach ((string query, SpotResult result) in answers)
        {
            writer.WriteLine($"<h1>{WebUtility.HtmlEncode(query)}</h1>");
            foreach (string warning in result.Warnings)
            {
                writer.WriteLine($"<p class=\"warning\">{WebUtility.HtmlEncode(warning)}</p>");
            }

            List("Taken for the same word", "matches", [.. result.Hits.Where(hit => hit.IsMatch)]);
            List("The next nearest", "others", [.. result.Hits.Where(hit => !hit.IsMatch)]);
        }

        writer.WriteLine("</html>");
    }
}
