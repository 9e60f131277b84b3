using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;

namespace Akin;

/// <summary>The format of learned costs.</summary>
internal static class TransducerJson
{
    private const int Format = 1;

    // Room for probabilities that were rounded to six digits.
    private const double SumTolerance = 1e-4;

    private static readonly JavaScriptEncoder Readable = JavaScriptEncoder.Create(UnicodeRanges.All);

    public static string Write(Transducer model)
    {
        IEnumerable<string> lines = model.Operations.Select(each => string.Create(
            CultureInfo.InvariantCulture,
            $$"""{"from":{{Quote(each.From)}},"to":{{Quote(each.To)}},"probability":{{each.Probability}}}"""));
        string kind = model.IsJoint ? "joint" : "conditional";
        return $"{{\"format\":{Format},\"kind\":\"{kind}\",\"operations\":[\n{string.Join(",\n", lines)}\n]}}\n";
    }

    public static Transducer Read(string json)
    {
        using JsonDocument document = Parse(json);
        JsonElement root = document.RootElement;
        if (Field(root, "format", JsonValueKind.Number, "The document").GetDouble() != Format)
        {
            throw new FormatException(
                $"The costs have format {root.GetProperty("format")}. This version of Akin reads {Format}.");
        }

        JsonElement kind = Field(root, "kind", JsonValueKind.String, "The document");
        if (!kind.ValueEquals("joint") && !kind.ValueEquals("conditional"))
        {
            throw new FormatException($"The kind is {kind.GetRawText()}, and must be \"conditional\" or \"joint\".");
        }

        JsonElement operations = Field(root, "operations", JsonValueKind.Array, "The document");
        Transducer model = Tabulate(kind.ValueEquals("joint"), [.. operations.EnumerateArray().Select(Operation)]);
        CheckSums(model);
        return model;
    }

    private static string Quote(int? symbol) => symbol is not int value ? "\"\""
        : Rune.IsValid(value) ? $"\"{JsonEncodedText.Encode(char.ConvertFromUtf32(value), Readable)}\""
        : throw new InvalidOperationException($"The symbol {value} is no Unicode scalar value, so it cannot be written as text.");

    private static JsonDocument Parse(string json)
    {
        try
        {
            return JsonDocument.Parse(json);
        }
        catch (JsonException failure)
        {
            throw new FormatException($"This is not JSON. The fault is in line {failure.LineNumber + 1}.", failure);
        }
    }

    private static JsonElement Field(JsonElement owner, string name, JsonValueKind kind, string place) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out JsonElement value) && value.ValueKind == kind
            ? value
            : throw new FormatException($"{place} has no {kind.ToString().ToLowerInvariant()} \"{name}\".");

    private static (int? From, int? To, double Probability) Operation(JsonElement entry, int index)
    {
        string place = $"Operation {index + 1}";
        (int? from, int? to) = (Symbol(entry, "from", place), Symbol(entry, "to", place));
        JsonElement probability = Field(entry, "probability", JsonValueKind.Number, place);
        return probability.GetDouble() is >= 0 and <= 1 and double value
            ? (from, to, value)
            : throw new FormatException(
                $"{place}, {Quote(from)} to {Quote(to)}: the probability {probability} is not from 0 to 1.");
    }

    private static int? Symbol(JsonElement entry, string name, string place)
    {
        JsonElement text = Field(entry, name, JsonValueKind.String, place);
        string refusal = $"{place}: \"{name}\" is {text.GetRawText()}, and must be one symbol or \"\".";
        try
        {
            return Symbols.FromText(text.GetString()!) switch
            {
                [] => null,
                [int only] => only,
                _ => throw new FormatException(refusal),
            };
        }
        catch (InvalidOperationException halfOfSurrogatePair)
        {
            throw new FormatException(refusal, halfOfSurrogatePair);
        }
    }

    private static Transducer Tabulate(bool isJoint, (int? From, int? To, double Probability)[] operations)
    {
        var seen = new HashSet<(int?, int?)>();
        foreach ((int? from, int? to, _) in operations)
        {
            if (!seen.Add((from, to)))
            {
                throw new FormatException($"Operation {seen.Count + 1}, {Quote(from)} to {Quote(to)}, is given twice.");
            }
        }

        SymbolNumbers inputs = Transducer.Alphabet(operations.Select(each => each.From).OfType<int>());
        SymbolNumbers outputs = Transducer.Alphabet(operations.Select(each => each.To).OfType<int>());
        double[,] table = Transducer.NewTable(inputs, outputs);
        foreach ((int? from, int? to, double probability) in operations)
        {
            table[Transducer.Place(inputs, from), Transducer.Place(outputs, to)] = probability;
        }

        return new Transducer(isJoint, inputs, outputs, table);
    }

    private static void CheckSums(Transducer model)
    {
        if (model.Table[0, 0] < Tiny.LeastFactor)
        {
            throw new FormatException("The termination, \"\" to \"\", needs a probability above 0.");
        }

        if (model.IsJoint)
        {
            RequireOne(Enumerable.Range(0, model.Inputs.Count + 1).Sum(model.RowSum), "joint", "all operations");
            return;
        }

        RequireOne(model.RowSum(0), "conditional", "the insertions and the termination, all from \"\",");
        double inserting = model.RowSum(0) - model.Table[0, 0];
        foreach ((int number, int symbol) in model.Inputs.Symbols.Index())
        {
            RequireOne(
                model.RowSum(number + 1) + inserting, "conditional", $"the operations from {Quote(symbol)} and the insertions");
        }
    }

    private static void RequireOne(double sum, string kind, string what)
    {
        if (Math.Abs(sum - 1) > SumTolerance)
        {
            throw new FormatException(
                string.Create(CultureInfo.InvariantCulture, $"In a {kind} model {what} must sum to 1. They sum to {sum:G6}."));
        }
    }
}
