using System.Text.Json;

namespace Akin.Benchmarks;

/// <summary>The experiment in sections 3.3 and 4 of Oncina and Sebban's paper. The tests run it too.</summary>
internal static class Simulation
{
    // The paper's Table 1, whose first row and column are the empty symbol's. Its insertions sum to 0.17.
    private const double Termination = 0.83;
    private static readonly double[][] Table1 =
    [
        [0.00, 0.05, 0.08, 0.02, 0.02],
        [0.01, 0.04, 0.01, 0.01, 0.01],
        [0.02, 0.01, 0.16, 0.04, 0.01],
        [0.01, 0.02, 0.01, 0.15, 0.00],
        [0.01, 0.01, 0.01, 0.01, 0.28],
    ];

    /// <summary>The chances that an input ends, or goes on with a, b, c or d. None is Table 1's marginal.</summary>
    public static double[][] Inputs { get; } =
        [[0.1, 0.225, 0.225, 0.225, 0.225], [0.1, 0.5, 0.2, 0.1, 0.1], [0.1, 0.3, 0.1, 0.4, 0.1]];

    /// <summary>Table 1 as a conditional model.</summary>
    public static StochasticDistance Target { get; } = StochasticDistance.FromJson(JsonSerializer.Serialize(new
    {
        format = 1,
        kind = "conditional",
        operations = Table1.SelectMany((row, a) => row.Select((joint, b) => new
        {
            from = $"{(char?)Symbol(a)}",
            to = $"{(char?)Symbol(b)}",
            probability = a > 0 ? joint / row.Sum() * Termination : b > 0 ? joint : Termination,
        })),
    }));

    public static (Symbols, Symbols)[] Pairs(double[] inputs, int count)
    {
        var random = new Random(1);
        int Draw()
        {
            double left = random.NextDouble();
            return inputs[..^1].TakeWhile(chance => (left -= chance) >= 0).Count();
        }

        Symbols Input() => [.. Enumerable.InfiniteSequence(0, 1).Select(_ => Draw()).TakeWhile(at => at > 0).Select(Letter)];
        return [.. Enumerable.Range(0, count).Select(_ => Input()).Select(input => (input, Target.Sample(input, random)))];
    }

    /// <summary>Section 3.3's measure: half the summed differences from Table 1.</summary>
    public static double JointError((Symbols, Symbols)[] pairs)
    {
        var learned = StochasticDistance.Learn(pairs, new() { Joint = true });
        return Enumerable.Range(0, 5).Sum(a => RowError(learned, a, b => Table1[a][b])) / 2;
    }

    /// <summary>
    /// Section 4's measure: (A + B |X|) / 2 |X|, with A the differences in the symbols' rows and B in the empty one's.
    /// </summary>
    public static double ConditionalError((Symbols, Symbols)[] pairs)
    {
        var learned = StochasticDistance.Learn(pairs);
        double Error(int a) => RowError(learned, a, b => Target.Probability(Symbol(a), Symbol(b)));
        return (Enumerable.Range(1, 4).Sum(Error) + (4 * Error(0))) / 8;
    }

    private static double RowError(StochasticDistance learned, int a, Func<int, double> target) =>
        Enumerable.Range(0, 5).Sum(b => Math.Abs(learned.Probability(Symbol(a), Symbol(b)) - target(b)));

    private static int? Symbol(int place) => place == 0 ? null : Letter(place);

    private static int Letter(int place) => 'a' + place - 1;
}
