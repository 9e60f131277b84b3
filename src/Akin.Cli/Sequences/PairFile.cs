using Akin.Files;

namespace Akin.Cli;

/// <summary>Examples for <c>akin learn</c>: an input, a tab and an output on each line.</summary>
internal static class PairFile
{
    public static (Symbols Input, Symbols Output)[] Read(string path, int maxSymbols, Action<string> note)
    {
        string tooLong = $"A sequence is over the limit of {maxSymbols} symbols. Raise it with --max-symbols.";
        using TextFile file = TextFile.Open(path, (2L * TextNotation.MostCharacters * maxSymbols) + 1, tooLong);
        var columns = new TwoColumns(file, "input", "output");
        (Symbols, Symbols)[] pairs = [.. columns.Lines().Select(Pair)];
        int padded = columns.Lines().FirstOrDefault(line => line.Cells.Any(cell => cell.EndsWith(' '))).Number;
        if (padded > 0)
        {
            note($"{path}, line {padded}: A sequence ends in white space, which counts as a symbol.");
        }

        if (pairs.Length > 0 && pairs.All(pair => pair is (['"', .., '"'], ['"', .., '"'])))
        {
            note($"{path}: Every sequence stands in quotation marks, which count as symbols.");
        }

        return pairs.Length > 0 ? pairs : throw new InputException(path, "The file holds no pairs.");

        (Symbols, Symbols) Pair((int Number, string[] Cells) line) => Array.ConvertAll(line.Cells, Symbols.FromText) switch
        {
            [var input, var output] when Math.Max(input.Count, output.Count) <= maxSymbols => (input, output),
            [_, _] => throw new InputException(path, tooLong, line.Number),
            [_] => throw new InputException(path, "The line has no tab. Put one between the input and the output.", line.Number),
            var cells => throw new InputException(
                path, $"The line has {cells.Length - 1} tabs. It needs one, between the input and the output.", line.Number),
        };
    }
}
