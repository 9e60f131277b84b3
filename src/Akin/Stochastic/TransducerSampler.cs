namespace Akin;

/// <summary>Draws sequences from a <see cref="Transducer"/>.</summary>
internal sealed class TransducerSampler(Transducer model, Random random)
{
    // A model may all but never terminate, and would then fill the memory.
    private const int LongestRun = 1 << 22;

    /// <summary>Draws an output for an input. Given its input, a joint model too inserts or else uses the symbol's row.</summary>
    public Symbols Output(Symbols input)
    {
        var output = new List<int>();
        double inserting = model.RowSum(0) - model.Table[0, 0];
        for (int position = 0; position < input.Count; position++)
        {
            Insert(output, inserting);
            int row = Transducer.Place(model.Inputs, input[position]);
            double total = row > 0 ? model.RowSum(row) : 0;
            if (total == 0)
            {
                throw new ArgumentException($"The symbol at position {position} is not in the input alphabet.", nameof(input));
            }

            int column = Draw(model.Outputs.Count + 1, each => model.Table[row, each], total);
            if (column > 0)
            {
                output.Add(model.Outputs.Symbols[column - 1]);
            }
        }

        Insert(output, inserting);
        return [.. output];
    }

    /// <summary>Draws an input from a joint model's marginal distribution.</summary>
    public Symbols Input()
    {
        double[] weights = [model.Table[0, 0], .. Enumerable.Range(1, model.Inputs.Count).Select(model.RowSum)];
        double total = weights.Sum();
        var input = new List<int>();
        while (Draw(weights.Length, each => weights[each], total) is > 0 and int row)
        {
            CheckRun(input.Count);
            input.Add(model.Inputs.Symbols[row - 1]);
        }

        return [.. input];
    }

    private static void CheckRun(int length)
    {
        if (length >= LongestRun)
        {
            throw new InvalidOperationException($"The model drew {LongestRun} symbols in a row without terminating.");
        }
    }

    private void Insert(List<int> output, double inserting)
    {
        for (int run = 0; random.NextDouble() < inserting; run++)
        {
            CheckRun(run);
            output.Add(model.Outputs.Symbols[Draw(model.Outputs.Count, each => model.Table[0, each + 1], inserting)]);
        }
    }

    private int Draw(int count, Func<int, double> weight, double total)
    {
        (int drawn, double left) = (0, random.NextDouble() * total);
        while (drawn < count - 1 && (left -= weight(drawn)) >= 0)
        {
            drawn++;
        }

        return drawn;
    }
}
