using Akin.Classification;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Akin.Benchmarks;

/// <summary>Draws the plots in the docs, and prints their numbers.</summary>
internal static class Plots
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly string[] Colours = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00"];

    public static void DrawSimulation() => Save(SimulationErrors(), "docs/simulation.svg");

    public static void DrawLearningCurve() => Save(LearningCurve(), "docs/learning-curve.svg");

    private static void Save(PlotModel plot, string path) =>
        File.WriteAllText(path, SvgExporter.ExportToString(plot, 760, 360, isDocument: false).ReplaceLineEndings("\n") + "\n");

    private static PlotModel SimulationErrors()
    {
        int[] sizes = [25, 50, 100, 250, 500, 1000, 2000, 4000];
        PlotModel plot = Frame("Pairs", new LinearAxis { Title = "Difference from the target", Minimum = 0 });
        foreach ((int number, double[] inputs) in Simulation.Inputs.Index())
        {
            (Symbols, Symbols)[] pairs = Simulation.Pairs(inputs, sizes[^1]);
            Add(plot, $"joint, inputs {number + 1}", number, LineStyle.Dash, sizes, size => Simulation.JointError(pairs[..size]));
            Add(plot, $"conditional, inputs {number + 1}", number, LineStyle.Solid, sizes, size =>
                Simulation.ConditionalError(pairs[..size]));
        }

        return plot;
    }

    private static PlotModel LearningCurve()
    {
        (string Title, IDistanceSource<Symbols> Source)[] curves =
        [
            ("unit costs", new ChainDistance(ChainEncoder.Eight, Levenshtein.Unit)),
            ("angle costs", new ChainDistance(ChainEncoder.Eight, new Levenshtein(EditCosts.Angle8))),
            ("conditional", new LearnedDistance(joint: false, queryIsInput: false)),
            ("joint", new LearnedDistance(joint: true, queryIsInput: false)),
            ("conditional, paper's rule", new LearnedDistance(joint: false, queryIsInput: true)),
        ];
        var work = new WorkOptions();
        Example[] digits = ImageSet.Open(Workload.Locate("nist-digits")).Encode(MethodRegistry.Create(new("chain-edit")), work);
        PlotModel plot = Frame("Training digits a class", new LinearAxis { Title = "Accuracy, %", Maximum = 100 });
        foreach ((int number, (string title, IDistanceSource<Symbols> source)) in curves.Index())
        {
            var method = new NearestNeighbourMethod<Symbols>(new(), ChainEncoder.Eight, source);
            var run = new EvaluationRun("nist-digits", new(), method, digits, work);
            Add(plot, title, number, LineStyle.Solid, [10, 20, 50, 100, 200], size =>
                100 * new Evaluation(new(), [.. Protocol.PerClass(size, test: 50, runs: 3).Run(run)]).Accuracy);
        }

        return plot;
    }

    private static PlotModel Frame(string across, LinearAxis up)
    {
        up.MajorGridlineStyle = LineStyle.Solid;
        return new PlotModel
        {
            Background = OxyColors.White,
            DefaultFont = "sans-serif",
            Axes = { new LogarithmicAxis { Title = across, Position = AxisPosition.Bottom, Base = 2 }, up },
            Legends = { new Legend { LegendPlacement = LegendPlacement.Outside, LegendSymbolLength = 32 } },
        };
    }

    private static void Add(PlotModel plot, string title, int colour, LineStyle style, int[] sizes, Func<int, double> measure)
    {
        var line = new LineSeries { Title = title, Color = OxyColor.Parse(Colours[colour]), LineStyle = style };
        line.Points.AddRange(sizes.Select(size => new DataPoint(size, measure(size))));
        plot.Series.Add(line);
        Console.WriteLine($"{title}: {string.Join(", ", line.Points.Select(point => $"{point.Y:G3} at {point.X}"))}");
    }
}
