using System.Text.Json;
using CsCheck;

namespace Akin.Tests;

/// <summary>Transducers over the letters from a on.</summary>
internal static class Models
{
    /// <summary>
    /// From mild tables to those whose probabilities span 60 orders of magnitude, with alphabets that may differ.
    /// </summary>
    public static Gen<(StochasticDistance Model, int Inputs, int Outputs)> Any { get; } =
        from inputs in Gen.Int[1, 5]
        from outputs in Gen.Int[1, 5]
        from orders in Gen.OneOf(1, 3, 12, 60)
        from joint in Gen.Bool
        from weights in Gen.Double[0, 1].Select(share => Math.Pow(10, -orders * share)).Array[outputs + 1].Array[inputs + 1]
        select (FromWeights(weights, joint), inputs, outputs);

    public static Gen<int[]> Words(int letters, int longest) => Gen.Int['a', 'a' + letters - 1].Array[0, longest];

    /// <summary>Row 0 and column 0 stand for the empty symbol. Weights are scaled to sum as the kind requires.</summary>
    public static StochasticDistance FromWeights(double[][] weights, bool joint)
    {
        static string Letter(int place) => place == 0 ? "" : $"{(char)('a' + place - 1)}";
        double Scale(int row) => joint ? 1 / weights.Sum(each => each.Sum())
            : (row == 0 ? 1 : weights[0][0] / weights[row].Sum()) / weights[0].Sum();

        return StochasticDistance.FromJson(JsonSerializer.Serialize(new
        {
            format = 1,
            kind = joint ? "joint" : "conditional",
            operations = weights.SelectMany((row, i) => row.Select((weight, j) => new
            {
                from = Letter(i),
                to = Letter(j),
                probability = Math.Min(1, weight * Scale(i)),
            })),
        }));
    }
}
