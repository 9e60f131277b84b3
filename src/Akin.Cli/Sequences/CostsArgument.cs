using Akin.Files;

namespace Akin.Cli;

/// <summary>The value of <c>--costs</c>: a name that Akin knows, or a file.</summary>
/// <param name="given">As the user wrote it.</param>
/// <param name="content">Of the file, if it lies on another machine.</param>
internal sealed class CostsArgument(string given, byte[]? content = null)
{
    public EditCosts? BuiltIn => given switch { "angle4" => EditCosts.Angle4, "angle8" => EditCosts.Angle8, _ => null };

    public bool IsLearned => given.EndsWith(".json", StringComparison.OrdinalIgnoreCase);

    public InputSource File => InputSource.InMemory(given, Content);

    /// <summary>Kept, since a pipe can be read only once and workers need it too.</summary>
    public byte[] Content => content ??=
        BuiltIn is not null ? []
        : Path.Exists(given) ? ((InputSource)given).ReadAll()
        : throw new InputException(
            given, "There is no such file. --costs takes angle4, angle8, a CSV table or a file from akin learn.");

    public override string ToString() => given;
}
