using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using Operation = (int? From, int? To, double Probability);

namespace Akin;

/// <summary>The format of learned costs.</summary>
internal static class TransducerJson
{
    private const int Format = 1;

    // Room for probabilities that were rounded to six digits.
    private const double SumTolerance = 1e-4;

    // Characters of a wrong value that a refusal repeats.
    private const int LongestExcerpt = 40;

    private static readonly JavaScriptEncoder Readable = JavaScriptEncoder.Create(UnicodeRanges.All);

    public static string Write(Transducer model)
    {
        IEnumerable<string> lines = model.Operations.Select(each => string.Create(
            CultureInfo.InvariantCulture,
            $$"""{"from":{{Quote(each.From)}},"to":{{Quote(each.To)}},"probability":{{each.Probability}}}"""));
        string kind = model.IsJoint ? "joint" : "conditional";
        return $"{{\"format\":{Format},\"kind\":\"{kind}\",\"operations\":[\n{string.Join(",\n", lines)}\n]}}\n";
    }

    /// <summary>A table may be far larger than its text, so all is checked before it is made.</summary>
    /// <exception cref="FormatException">For any fault of the text.</exception>
    public static Transducer Read(string json)
    {
        (bool isJoint, Operation[] operations) = Parse(json);
        CheckDistinct(operations);
        CheckSums(isJoint, operations);
        return Tabulate(isJoint, operations);
    }

    private static string Quote(int? symbol) => symbol switch
    {
        null => "\"\"",
        int value when Rune.IsValid(value) => $"\"{JsonEncodedText.Encode(char.ConvertFromUtf32(value), Readable)}\"",
        _ => throw new InvalidOperationException(
            FormattableString.Invariant($"The symbol {symbol} is no Unicode scalar value, so it cannot be written as text.")),
    };

    private static string Excerpt(JsonElement value)
    {
        string text = value.GetRawText();
        return text.Length <= LongestExcerpt ? text : $"{text[..LongestExcerpt]}...";
    }

    private static (bool IsJoint, Operation[] Operations) Parse(string json)
    {
        try
        {
            using JsonDocument document = JsonDocument.Parse(json.TrimStart('\uFEFF'));
            JsonElement root = document.RootElement;
            CheckFormat(Field(root, "format", JsonValueKind.Number, "The document"));
            bool isJoint = IsJoint(Field(root, "kind", JsonValueKind.String, "The document"));
            JsonElement operations = Field(root, "operations", JsonValueKind.Array, "The document");
            return (isJoint, [.. operations.EnumerateArray().Select(ReadOperation)]);
        }
        catch (JsonException failure)
        {
            throw new FormatException($"This is not JSON. The fault is in line {failure.LineNumber + 1}.", failure);
        }
        catch (Exception failure) when (failure is ArgumentException or InvalidOperationException)
        {
            // The parser throws the first for such a character, and the second for its escape.
            throw new FormatException("The text holds half of a surrogate pair, which is no character.", failure);
        }
    }

    private static JsonElement Field(JsonElement owner, string name, JsonValueKind kind, string place) =>
        owner.ValueKind == JsonValueKind.Object && owner.TryGetProperty(name, out JsonElement value) && value.ValueKind == kind
            ? value
            : throw new FormatException($"{place} has no {kind.ToString().ToLowerInvariant()} \"{name}\".");

    private static void CheckFormat(JsonElement format)
    {
        if (format.GetDouble() != Format)
        {
            string advice = format.GetDouble() > Format ? " Use a newer Akin." : "";
            throw new FormatException(
                $"The costs have format {Excerpt(format)}, and this version of Akin reads format {Format}.{advice}");
        }
    }

    private static bool IsJoint(JsonElement kind) => kind.GetString() switch
    {
        "joint" => true,
        "conditional" => false,
        _ => throw new FormatException($"The kind is {Excerpt(kind)}, and must be \"conditional\" or \"joint\"."),
    };

    private static Operation ReadOperation(JsonElement entry, int index)
    {
        string place = $"Operation {index + 1}";
        (int? from, int? to) = (ReadSymbol(entry, "from", place), ReadSymbol(entry, "to", place));
        JsonElement probability = Field(entry, "probability", JsonValueKind.Number, place);
        if (probability.GetDouble() is not (>= 0 and <= 1))
        {
            throw new FormatException(
                $"{place}, {Quote(from)} to {Quote(to)}: the probability {Excerpt(probability)} is not from 0 to 1.");
        }

        return (from, to, probability.GetDouble());
    }

    private static int? ReadSymbol(JsonElement entry, string name, string place)
    {
        JsonElement field = Field(entry, name, JsonValueKind.String, place);
        string Refusal() => $"{place}: \"{name}\" is {Excerpt(field)}, and must be one symbol or \"\".";
        try
        {
            // A lone scalar value is not normalised: in a model of integers it stands for its number.
            string text = field.GetString()!;
            Symbols symbols = text.EnumerateRunes().Count() == 1 ? [char.ConvertToUtf32(text, 0)] : Symbols.FromText(text);
            return symbols switch
            {
                [] => null,
                [int only] => only,
                _ => throw new FormatException(Refusal()),
            };
        }
        catch (InvalidOperationException halfOfSurrogatePair)
        {
            throw new FormatException(Refusal(), halfOfSurrogatePair);
        }
    }

    private static void CheckDistinct(Operation[] operations)
    {
        var seen = new HashSet<(int?, int?)>();
        foreach ((int? from, int? to, _) in operations)
        {
            if (!seen.Add((from, to)))
            {
                throw new FormatException($"Operation {seen.Count + 1}, {Quote(from)} to {Quote(to)}, is given twice.");
            }
        }
    }

    private static void CheckSums(bool isJoint, Operation[] operations)
    {
        static double Sum(IEnumerable<Operation> some) => some.Sum(each => each.Probability);
        double terminating = Sum(operations.Where(each => each is (null, null, _)));
        if (terminating < ScaledProbability.LeastFactor)
        {
            throw new FormatException("The termination, \"\" to \"\", needs a probability above 0.");
        }

        if (isJoint)
        {
            RequireOne(Sum(operations), "In a joint model all operations");
            return;
        }

        double inserting = Sum(operations.Where(each => each is (null, not null, _)));
        RequireOne(inserting + terminating, "In a conditional model the insertions and the termination, all from \"\",");
        foreach (IGrouping<int?, Operation> row in operations.Where(each => each.From is not null).GroupBy(each => each.From))
        {
            RequireOne(Sum(row) + inserting, $"In a conditional model the operations from {Quote(row.Key)} and the insertions");
        }
    }

    private static void RequireOne(double sum, string what)
    {
        if (Math.Abs(sum - 1) > SumTolerance)
        {
            throw new FormatException(FormattableString.Invariant($"{what} must sum to 1. They sum to {sum:G6}."));
        }
    }

    private static Transducer Tabulate(bool isJoint, Operation[] operations)
    {
        SymbolNumbers inputs = Transducer.Alphabet(operations.Select(each => each.From).OfType<int>());
        SymbolNumbers outputs = Transducer.Alphabet(operations.Select(each => each.To).OfType<int>());
        try
        {
            double[,] table = Transducer.NewTable(inputs, outputs);
            foreach ((int? from, int? to, double probability) in operations)
            {
                table[Transducer.Place(inputs, from), Transducer.Place(outputs, to)] = probability;
            }

            return new Transducer(isJoint, inputs, outputs, table);
        }
        catch (ArgumentException tooLarge)
        {
            throw new FormatException(tooLarge.Message, tooLarge);
        }
    }
}
