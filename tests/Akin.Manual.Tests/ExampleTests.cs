using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Akin.Manual.Tests;

public sealed class ExampleTests
{
    private const string About = "about ";

    public static TheoryData<string> Places => [.. ManualText.Examples.Keys];

    [Theory, MemberData(nameof(Places))]
    public void An_example_compiles_and_if_it_needs_no_files_gives_the_values_it_states(string place)
    {
        var example = new Example(ManualText.Examples[place]);

        Assert.True(example.Faults.Count == 0, string.Join('\n', example.Faults));
        Assert.Empty(example.NeedsFiles ? [] : Untruths(example));
    }

    [Fact]
    public void Every_example_of_the_library_page_runs_and_states_a_value()
    {
        string[] places = [.. ManualText.Examples.Keys.Where(place => place.Contains("library.md", StringComparison.Ordinal))];

        Assert.NotEmpty(places);
        Assert.All(places, place => Assert.NotEmpty(new Example(ManualText.Examples[place]).Run()));
    }

    [Fact]
    public void Blocks_are_found_in_lists_and_with_Windows_line_ends() => Assert.Equal(
        [("page:4", "a\r\n"), ("page:8", "  b\n")],
        ManualText.InMarkdown("page", "```sh\nls\n```\n```csharp\r\na\r\n```\r\n- item\n  ```cs\n  b\n  ```\n"));

    [Fact]
    public void An_internal_type_does_not_compile() =>
        Assert.Contains("CS0122", Assert.Single(new Example("_ = typeof(Shortlist);").Faults));

    [Fact]
    public void A_wrong_value_is_noticed() => Assert.Equal(
        ["0.3 is stated, but it is 0.30000000000000004", "about 0.32 is stated, but it is 0.33"],
        Untruths(new Example("""
            double sum = 0.1 + 0.2; // 0.3: not quite
            double third = 1 / 3.0; // about 0.32
            double half = 0.51;     // about 0.5
            int[] both = [1, 2];    // [1, 2]
            int count = 1;          // 2 would do as well
            """)));

    [Theory]
    [InlineData("""double d = Levenshtein.Unit.Between("a", "b");""", false)]
    [InlineData("""string text = File.ReadAllText("a");""", true)]
    [InlineData("""using Akin.Classification; var images = ImageSet.FromFolder("a");""", true)]
    public void Only_examples_that_work_on_files_go_unrun(string code, bool needsFiles) =>
        Assert.Equal(needsFiles, new Example(code).NeedsFiles);

    private static IEnumerable<string> Untruths(Example example)
    {
        foreach ((string stated, object value) in example.Run())
        {
            bool isRounded = stated.StartsWith(About, StringComparison.Ordinal);
            string expected = isRounded ? stated[About.Length..] : stated;
            string actual = isRounded ? RoundedLike(expected, value) : JsonSerializer.Serialize(value);
            if (!JsonNode.DeepEquals(JsonNode.Parse(expected), JsonNode.Parse(actual)))
            {
                yield return $"{stated} is stated, but it is {actual}";
            }
        }
    }

    private static string RoundedLike(string number, object value)
    {
        int decimals = decimal.Parse(number, CultureInfo.InvariantCulture).Scale;
        return ((IFormattable)value).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }
}
