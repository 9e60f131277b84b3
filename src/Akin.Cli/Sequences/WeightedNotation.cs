using System.Collections.Concurrent;
using System.Text.Json;

namespace Akin.Cli;

/// <summary>A JSON array of pairs of a symbol and its weight. Without a cost table a symbol may be a whole word.</summary>
internal sealed class WeightedNotation(EditCosts costs, MetricSettings settings) : INotation<WeightedSymbols>
{
    private const string Expected = """a JSON array of symbols with weights, such as [["a",1.5],["b",0.2]]""";

    private readonly TextNotation _letters = new(costs, settings);

    // Words are numbered below 0, where no Unicode scalar value lies.
    private readonly ConcurrentDictionary<string, int> _numbers = new();
    private readonly ConcurrentDictionary<int, string> _words = new();
    private int _lastNumber;

    public int CharactersPerSymbol => 64;

    public WeightedSymbols Parse(string text, Role role)
    {
        (int Symbol, double Weight)[] pairs = [.. VectorNotation.ReadJson<JsonElement[]>(text, Expected).Select((pair, at) =>
            pair.ValueKind == JsonValueKind.Array && pair.EnumerateArray().ToArray() is
                [{ ValueKind: JsonValueKind.String or JsonValueKind.Number } symbol, { ValueKind: JsonValueKind.Number } weight]
                ? (Number(Spelling(symbol, at), role), weight.GetDouble())
                : throw new FormatException($"Entry {at + 1} is not a symbol and its weight. Expected is {Expected}."))];
        try
        {
            return new WeightedSymbols(Array.ConvertAll(pairs, pair => pair.Symbol), pairs.Select(pair => pair.Weight));
        }
        catch (ArgumentException refusal)
        {
            throw new FormatException(refusal.Message, refusal);
        }
    }

    public int Length(WeightedSymbols sequence) => sequence.Symbols.Count;

    public string Show(WeightedSymbols sequence, int position)
    {
        int symbol = sequence.Symbols[position];
        return $"{(symbol < 0 ? _words[symbol] : char.ConvertFromUtf32(symbol))}:{sequence.Weights[position]}";
    }

    private static string Spelling(JsonElement symbol, int at)
    {
        try
        {
            return symbol.ToString() is { Length: > 0 } text ? text : throw new FormatException($"Symbol {at + 1} is empty.");
        }
        catch (InvalidOperationException failure)
        {
            throw new FormatException($"Symbol {at + 1} is half of a surrogate pair.", failure);
        }
    }

    private int Number(string text, Role role)
    {
        if (_letters.Parse(text, role) is var letters && letters.Count == 1)
        {
            return letters[0];
        }

        int number = costs.IsUnit
            ? _numbers.GetOrAdd(letters.ToString(), _ => Interlocked.Decrement(ref _lastNumber))
            : throw new FormatException($"The symbol '{text}' has several characters, and so no cost in {settings.Costs}.");
        _words[number] = text;
        return number;
    }
}
