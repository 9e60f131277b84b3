using System.Net.Http.Json;
using System.Text.Json;
using System.Xml.Linq;
using Akin.Classification;
using Akin.Files;

namespace Akin.Web.Tests;

public sealed class ModelApiTests(Samples samples)
{
    [Fact]
    public async Task An_upload_gets_the_librarys_answer_with_pictures_of_the_nearest()
    {
        await using Served served = await Served.StartAsync([samples.Model]);
        var model = Classifier.Load(samples.Model);
        Prediction expected = model.Classify(samples.Digit(3));
        JsonElement answer = (await served.AskAsync("api/models/digits/classify?name=a.png", Image(3))).Json;
        byte[] portrait = (await served.AskAsync($"api/models/digits/examples/{expected.Nearest[0].Index}.jpg")).Bytes;
        string table = (await served.AskAsync("api/answers.csv", JsonContent.Create(new[] { answer }))).Text;

        Assert.Equal("3", answer.GetProperty("label").GetString());
        Assert.Equal(expected.Confidence, answer.GetProperty("confidence").GetDouble());
        Assert.Equal(expected.Nearest[0].Index, answer.GetProperty("nearest")[0].GetProperty("index").GetInt32());
        Assert.Equal("3", model.Classify(ImageInput.InFile(InputSource.InMemory("", portrait), 1)).Label);
        Assert.EndsWith($",{expected.Nearest[0].Name}\n", table);
    }

    [Fact]
    public async Task Labels_and_names_stay_text_in_drawings_and_tables()
    {
        await using Served served = await Served.StartAsync([samples.Model]);
        Served.Reply explained = await served.AskAsync("api/models/digits/explanation.svg?name=%3Cscript%3E", Image(7));
        var drawing = XElement.Parse(explained.Text);
        AnswerRow[] answers = [new("@a,b", Samples.HostileLabel, 0.5, [new("é")])];
        Served.Reply table = await served.AskAsync("api/answers.csv", JsonContent.Create(answers));

        Assert.Contains("<img src=x onerror=alert(1)><script>", drawing.Value);
        Assert.DoesNotContain(drawing.Descendants(), element => element.Name.LocalName is "script" or "img");
        Assert.Equal($"file,label,confidence,nearest\n\"'@a,b\",'{Samples.HostileLabel},0.500,é\n", table.Text);
    }

    [Fact]
    public async Task Oversized_and_broken_uploads_are_told_why()
    {
        await using Served served = await Served.StartAsync([samples.Model], new() { MaxUploadMegabytes = 1, MaxMegapixels = 1 });
        Task<Served.Reply> Send(HttpContent body) =>
            served.AskAsync("api/models/digits/classify?name=3/a.png", body, ("Expect", "100-continue"));

        (await Send(new ByteArrayContent(new byte[1_000_001]))).IsRefusal(413, "a.png: The file is over the limit of 1 MB");
        byte[] cut = File.ReadAllBytes(samples.Digit(3))[..100];
        (await Send(new ByteArrayContent(cut))).IsRefusal(422, "3/a.png: The image is damaged");
        (await Send(new ByteArrayContent([]))).IsRefusal(422, "empty");
        (await Send(new StringContent("<svg xmlns='http://www.w3.org/2000/svg'/>"))).IsRefusal(422, "not a PNG");
        (await Send(new StringContent("P5 30000 30000 255\n"))).IsRefusal(422, "--max-megapixels");
        (await Send(new StringContent("P2 3 3 9 9 9 9 9 9 9 9 9 9\n"))).IsRefusal(422, "no shape");
        (await Send(new MultipartFormDataContent { Image(3) })).IsRefusal(415, "not a form");
        (await served.AskAsync("api/models/digits/explanation.svg?example=40", Image(3))).IsRefusal(404, "no such example");
        Assert.Equal("3", (await Send(Image(3))).Json.GetProperty("label").GetString());
    }

    [Fact]
    public async Task Files_of_one_name_get_two_ids_and_every_route_is_described()
    {
        await using Served served = await Served.StartAsync([samples.Model, samples.Index, samples.Model]);
        JsonElement files = (await served.AskAsync("api/files")).Json;
        JsonElement paths = (await served.AskAsync("openapi/v1.json")).Json.GetProperty("paths");

        Assert.Equal(
            ["digits", "digits-2"],
            files.GetProperty("models").EnumerateArray().Select(model => model.GetProperty("id").GetString()));
        Assert.True(paths.TryGetProperty("/api/indexes/{index}/search", out _));
        Assert.All(paths.EnumerateObject().SelectMany(path => path.Value.EnumerateObject()), route =>
            Assert.NotEmpty(route.Value.GetProperty("summary").GetString()));
    }

    /// <summary>Clients rely on these. More may be added, but none renamed or taken away.</summary>
    [Fact]
    public async Task The_routes_their_parameters_and_the_fields_of_the_first_release_are_kept()
    {
        await using Served served = await Served.StartAsync([]);
        JsonElement api = (await served.AskAsync("openapi/v1.json")).Json;
        IEnumerable<string> routes =
            from path in api.GetProperty("paths").EnumerateObject()
            from verb in path.Value.EnumerateObject()
            let route = $"{verb.Value.GetProperty("operationId")} {verb.Name} {path.Name}"
            let parameters = verb.Value.TryGetProperty("parameters", out JsonElement list) ? list.EnumerateArray().ToArray() : []
            let inQuery = parameters.Where(parameter => parameter.GetProperty("in").ValueEquals("query"))
            from line in inQuery.Select(parameter => $"{route}?{parameter.GetProperty("name")}").Prepend(route)
            select line;
        IEnumerable<string> fields =
            from schema in api.GetProperty("components").GetProperty("schemas").EnumerateObject()
            where schema.Value.TryGetProperty("properties", out _)
            from field in schema.Value.GetProperty("properties").EnumerateObject()
            select $"{schema.Name}.{field.Name}";
        string promised = Path.Join(SharedData.Checkout, "tests/Akin.Web.Tests/Fixtures/api-1.txt");

        Assert.Empty(File.ReadLines(promised).Except(routes.Concat(fields)));
    }

    private ByteArrayContent Image(int digit) => new(File.ReadAllBytes(samples.Digit(digit)));
}
