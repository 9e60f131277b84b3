namespace Akin;

/// <summary>A query as <see cref="ForwardGroup"/> needs it.</summary>
internal sealed class ForwardQuery
{
    // A double reaches 2^1023.
    private const double BitsOfRange = 1020;

    public ForwardQuery(StochasticDistance distance, Symbols query, SymbolNumbers alphabet, int longestReference)
    {
        var own = new SymbolNumbers();
        Codes = [.. query.Select(own.Add)];
        Distinct = own.Count;
        double[] deletions = [.. own.Symbols.Select(symbol => distance.Weight(symbol, null))];
        GapCost = distance.Cost(null, null) - Codes.Sum(code => Math.Log(deletions[code]));

        Odds = new double[Math.Max(1, alphabet.Count) * Distinct];
        for (int target = 0; target < alphabet.Count; target++)
        {
            double insertion = distance.Weight(null, alphabet.Symbols[target]);
            for (int source = 0; source < Distinct; source++)
            {
                Odds[(target * Distinct) + source] =
                    distance.Weight(own.Symbols[source], alphabet.Symbols[target]) / (deletions[source] * insertion);
            }
        }

        // A path to a cell is one to its neighbour with one more symbol, dropped or substituted at one of L + 1 places.
        double places = Math.Max(query.Count, longestReference + ForwardGroup.StripColumns) + 1;
        double bitsPerStep = Math.Log2(places * (1 + Odds.DefaultIfEmpty().Max()));
        TileRows = (int)(BitsOfRange / bitsPerStep) - ForwardGroup.StripColumns;
    }

    /// <summary>The query, with its own symbols numbered from 0.</summary>
    public int[] Codes { get; }

    public int Distinct { get; }

    /// <summary>The cost of deleting the whole query and terminating.</summary>
    public double GapCost { get; }

    /// <summary>By a reference's symbol and then the query's: how much likelier a substitution is than its two gaps.</summary>
    public double[] Odds { get; }

    /// <summary>The rows over which the sums of one strip are sure not to overflow.</summary>
    public int TileRows { get; }

    /// <summary>False only for a model whose gaps are all but impossible.</summary>
    public bool FitsLanes => TileRows > 0;
}
