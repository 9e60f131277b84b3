using System.Net;
using System.Net.Sockets;
using System.Xml.Linq;
using Akin.Classification;

namespace Akin.Cli.Tests;

public sealed class ExplainingCommandTests : CommandTests
{
    public ExplainingCommandTests() => SyntheticDigits.Write(Scratch["digits"], 2, new Random(1));

    [Fact]
    public void Classify_draws_each_image_under_a_name_of_its_own_and_writes_a_table()
    {
        _ = Run("train {digits} --out {model}").Text;
        string[] drawings =
        [
            .. Run("classify {model} {digits} --explain {why} --json").Json.GetProperty("results").EnumerateArray()
                .Select(result => result.GetProperty("explanation").GetString()),
        ];
        _ = Run("classify {model} {digits/3} --out {answers.csv}").Text;

        Assert.Equal(20, Directory.GetFiles(Scratch["why"]).Length);
        Assert.All(drawings.Index(), each => Assert.Contains($"Taken for {each.Index / 2}", XElement.Load(each.Item).Value));
        Assert.Matches(@"01.png,3,0\.\d+,3/01.png$", File.ReadAllLines(Scratch["answers.csv"])[1]);
    }

    [Fact]
    public void A_report_changes_no_figure()
    {
        Assert.Equal(Run("evaluate {digits} --folds 2").Text, Run("evaluate {digits} --folds 2 --report {report.html}").Text);
        Assert.Contains("Confusion matrix", File.ReadAllText(Scratch["report.html"]));
    }

    [Fact]
    public void Serve_refuses_what_it_cannot_serve()
    {
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();
        _ = Run("train {digits} --out {model}").Text;

        Run("serve {digits/3/01.png}").IsRefusal(1, "neither an index");
        Run("serve {model} --port 70000").IsRefusal(2, "from 0 to 65535");
        Run("serve {model} --allow-origin *").IsRefusal(2, "--allow-origin takes an address");
        Run($"serve {{model}} --port {((IPEndPoint)taken.LocalEndpoint).Port}").IsRefusal(1, "Cannot listen on 127.0.0.1");
    }
}
