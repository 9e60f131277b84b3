using Akin.Classification;
using Akin.Files;
using Akin.Imaging;
using Akin.Spotting;
using Akin.Spotting.Tests;
using Akin.Synthetic;
using ImageMagick;

namespace Akin.Cluster.Tests;

public sealed class SameOutputTests : ClusterTests
{
    [Fact]
    public void Two_workers_share_a_matrix_and_an_index()
    {
        Child[] workers = [Cluster.AddWorker(), Cluster.AddWorker()];
        string[] matrix = ["matrix", Sequences("a.txt", 60, 40), Sequences("b.txt", 500, 40), "--metric", "cyclic"];
        Child spread = Cluster.Start([.. matrix, "--algorithm", "maes"]);
        Assert.Equal(Locally(matrix), spread.Finish());
        AssertWorked(spread, workers);

        string scans = Scans(12);
        Scratch.Write("scans/cut.png", File.ReadAllBytes(Scratch["scans/00.png"])[..2000]);
        string[] pages = [Scratch["scans/00.png"], Scratch["scans/01.png"]];
        using (var book = new MagickImageCollection(pages.Select(page => new MagickImage(page))))
        {
            book.Write(Scratch["scans/book.tif"]);
            book.Write(Scratch["scans/book.pdf"]);
        }

        using var local = Child.Akin("index", scans, "--fast", "--out", Scratch["local.akin"]);
        local.Finish(status: 3);
        spread = Cluster.Start("index", scans, "--fast", "--out", Scratch["spread.akin"]);
        spread.Finish(status: 3);
        Assert.StartsWith(local.Error.Split('\n')[0], spread.Error);
        Assert.Equal(Hits(Scratch["local.akin"]), Hits(Scratch["spread.akin"]));
        AssertWorked(spread, workers);
    }

    [Fact]
    public void Indexing_teaching_and_indexing_into_the_taught_index_store_what_one_machine_does()
    {
        Child worker = Cluster.AddWorker();
        (string local, string spread) = (Scratch["local.akin"], Scratch["spread.akin"]);
        SyntheticPage AddScan(string name, string text)
        {
            var page = SyntheticPage.Print(new() { Name = name, Text = text });
            AtomicFile.Write(Scratch[$"scans/{name}"], stream => Png.Write(stream, page.Image));
            return page;
        }

        void RunBoth(Func<string, string[]> command)
        {
            Locally(command(local));
            Child coordinator = Cluster.Start(command(spread));
            coordinator.Finish();
            AssertWorked(coordinator, worker);
            Assert.Equal(Content(local), Content(spread));
        }

        Transcription.Write(Scratch["words.csv"], AddScan("1.png", "the mill by the river").Words);
        RunBoth(index => ["index", Scratch["scans"], "--out", index]);
        RunBoth(index => ["teach", index, Scratch["words.csv"], "--seed", "3"]);
        AddScan("2.png", "a boat in the harbour");
        RunBoth(index => ["index", Scratch["scans"], "--out", index]);

        Assert.Equal([2L], Sql.Values(spread, "SELECT count(*) FROM pages JOIN models ON pages.model = models.checksum"));
    }

    [Fact]
    public void Every_metric_travels_with_its_costs()
    {
        Child worker = Cluster.AddWorker();
        string words = Sequences("words.txt", 5, 6), learned = Scratch["learned.json"];
        string table = Scratch.Write("costs.csv", ",a,b,c,ε\na,0,1.5,2,1\nb,1,0,1,3\nc,2,1,0,1\nε,1,0.5,1,0\n");
        string vectors = Scratch.Write("vectors.jsonl", "[[1,2],[0,1]]\n[[3,1]]\n");
        Locally("learn", Scratch.Write("pairs.tsv", "abc\tac\nbca\tbcaa\n"), "--out", learned);
        string[][] commands =
        [
            [words, "--costs", table],
            [words, "--metric", "stochastic", "--costs", learned, "--reverse"],
            [Scratch.Write("chains.txt", "0123\n7701\n"), "--metric", "cyclic-bound", "--costs", "angle8"],
            [Scratch.Write("weighted.jsonl", "[[\"a\",1.5],[\"b\",0.2]]\n[[\"b\",1]]\n"), "--metric", "weighted"],
            [vectors, "--metric", "histograms"],
            [vectors, "--metric", "dtw"],
            [Scratch.Write("columns.jsonl", "[[[1,2],[0,1]],[[2,2]]]\n[[[3,1]]]\n"), "--metric", "merge-split"],
        ];
        Assert.All(commands, command => AssertSame(worker, ["matrix", .. command]));
    }

    [Fact]
    public async Task Every_method_trains_and_evaluates_as_it_does_locally()
    {
        SyntheticDigits.Write(Scratch["digits"], 3, new Random(0));
        SyntheticPictures.Write(Scratch["pictures"], 3, new Random(0));
        await using Worker worker = await Worker.StartAsync(Settings, new(MethodJobs.Readers), Cancellation);
        using var runner = ClusterRunner.Connect(Settings, Cancellation);
        Assert.All(MethodRegistry.Names.Except(["auto"]), name =>
        {
            bool isShape = name == "shape" || name.StartsWith("chain", StringComparison.Ordinal);
            (ImageSet images, var method) = (ImageSet.Open(Scratch[isShape ? "digits" : "pictures"]), new MethodOptions(name));
            (byte[] Model, string Mistakes) Outcome(WorkOptions work)
            {
                using var model = new MemoryStream();
                Classifier.Train(images, method, work).Save(model);
                return (model.ToArray(), string.Join(' ', Evaluation.Run(images, Protocol.Folds(2), method, work).Classes));
            }

            long before = runner.ItemsDone.Values.Sum();
            var (local, spread) = (Outcome(new()), Outcome(new() { Runner = runner }));
            Assert.Equal(local.Model, spread.Model);
            Assert.Equal(local.Mistakes, spread.Mistakes);
            Assert.NotEqual(before, runner.ItemsDone.Values.Sum());
        });
    }

    [Fact]
    public void Train_and_evaluate_take_the_flag()
    {
        Child worker = Cluster.AddWorker();
        SyntheticDigits.Write(Scratch["digits"], 3, new Random(0));
        AssertSame(worker, ["train", Scratch["digits"], "--out", Scratch["model.akin"]]);
        AssertSame(worker, ["evaluate", Scratch["digits"], "--leave-one-out"]);
        AssertSame(worker, ["evaluate", Scratch["digits"], "--leave-one-out", "--method", "chain-cyclic"]);
    }

    private static object[] Content(string index) =>
        [.. "pages frames lines features lessons models".Split(' ')
            .SelectMany(table => Sql.Values(index, $"SELECT * FROM {table}"))];

    private void AssertSame(Child worker, string[] command)
    {
        string local = Locally([.. command, "--json"]);
        Child spread = Cluster.Start([.. command, "--json"]);
        Assert.Equal(local, spread.Finish());
        AssertWorked(spread, worker);
    }
}
