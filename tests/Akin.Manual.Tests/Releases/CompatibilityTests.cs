using System.Reflection;

namespace Akin.Manual.Tests;

/// <summary>Each fixture lists the public signatures in the assemblies of one release, and is never rewritten.</summary>
public sealed class CompatibilityTests
{
    private static readonly string Fixtures = Path.Join(SharedData.Checkout, "tests", "Akin.Manual.Tests", "Fixtures");

    public static TheoryData<string> Releases => [.. Directory.GetFiles(Fixtures, "signatures-*.txt").Select(Path.GetFileName)];

    [Theory, MemberData(nameof(Releases))]
    public void Every_reference_of_a_program_compiled_against_a_release_still_binds(string fixture) =>
        Assert.Empty(Unbound(File.ReadLines(Path.Join(Fixtures, fixture))));

    [Fact]
    public void A_changed_signature_and_a_type_that_moved_without_a_forward_are_noticed() => Assert.Equal(
        ["Akin.BatchOptions, Akin: Void set_Threads(Int32)", "Akin.BatchOptions, Akin.Files: class"],
        Unbound(["Akin.BatchOptions, Akin", "  class", "  Void set_Threads(Int32)", "Akin.BatchOptions, Akin.Files", "  class"]));

    [Fact(Explicit = true)]
    public void Record_the_signatures_of_this_release()
    {
        Assembly[] libraries =
        [
            .. Directory.GetFiles(AppContext.BaseDirectory, "Akin*.dll").Order(StringComparer.Ordinal).Select(Assembly.LoadFrom)
                .Except([typeof(CompatibilityTests).Assembly]),
        ];
        string path = Path.Join(Fixtures, $"signatures-{libraries[0].GetName().Version.ToString(3)}.txt");
        Assert.False(File.Exists(path), "This version is recorded already.");
        File.WriteAllLines(path, libraries.SelectMany(BinarySignatures.List));
    }

    private static IEnumerable<string> Unbound(IEnumerable<string> fixture)
    {
        (string type, HashSet<string> present) = ("", []);
        foreach (string line in fixture)
        {
            if (!line.StartsWith(' '))
            {
                // The name includes the assembly of the release, so a type that has moved is found only if it is forwarded.
                (type, present) = (line, Type.GetType(line) is { IsVisible: true } found ? [.. BinarySignatures.Of(found)] : []);
            }
            else if (!present.Contains(line.TrimStart()))
            {
                yield return $"{type}: {line.TrimStart()}";
            }
        }
    }
}
