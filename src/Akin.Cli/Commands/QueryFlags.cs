using System.CommandLine;
using Akin.Spotting;

namespace Akin.Cli;

/// <summary>A query, its name in the results, and the line of the file that it came from, if any.</summary>
internal sealed record AskedQuery(Query Query, string Name, string? File = null, int? Line = null);

/// <summary>The four ways to say what to look for.</summary>
internal sealed class QueryFlags
{
    private readonly Option<string?> _text =
        new("--text") { Description = "A typed word. The index must have been taught.", HelpName = "WORD" };

    private readonly Option<string?> _at = new("--at")
    {
        Description = "The word at a point of a page, or the text in a box, in the scan's pixels.",
        HelpName = "PAGE:X,Y[,W,H]",
    };

    private readonly Option<string?> _image =
        new("--image") { Description = "An image cropped around one word.", HelpName = "CROP" };

    private readonly Option<string?> _queries = new("--queries")
    {
        Description = "A table with a query a row: the columns page, x, y, w and h, or text.",
        HelpName = "FILE",
    };

    public QueryFlags(Command command) => Array.ForEach(All, command.Add);

    private Option<string?>[] All => [_text, _at, _image, _queries];

    public AskedQuery[] Read(Invocation call)
    {
        if (All.Count(call.Has) != 1)
        {
            throw new UsageException("Give exactly one of --text, --at, --image and --queries.");
        }

        return (call.Get(_text), call.Get(_at), call.Get(_image), call.Get(_queries)!) switch
        {
            (string text, _, _, _) => [new(Query.Typed(text), text)],
            (_, string place, _, _) => [new(Query.At(ParsePlace(place)), place)],
            (_, _, string image, _) => [new(Query.FromImage(image), image)],
            (_, _, _, string file) => [.. QueryFile.Read(file).Select(row => new AskedQuery(
                row.Region is null ? Query.Typed(row.Text!) : Query.At(row.Region),
                row.Text ?? row.Region!.Spelled,
                file,
                row.Line))],
        };
    }

    public static Region ParsePlace(string place) => Region.Parse(place) ?? throw new UsageException(
        $"--at takes PAGE:X,Y or PAGE:X,Y,W,H in whole pixels, such as 0018.tif:400,380, not '{place}'.");
}
