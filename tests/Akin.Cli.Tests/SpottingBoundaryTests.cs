using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace Akin.Cli.Tests;

/// <summary>InternalsVisibleTo opens a whole assembly, so these hold the boundaries within Akin.Spotting.</summary>
public sealed class SpottingBoundaryTests
{
    [Theory, InlineData("Akin.Web"), InlineData("Akin.Cli")]
    public void The_workbench_and_the_tool_use_neither_storage_nor_an_engine(string assembly)
    {
        using var file = new PEReader(File.OpenRead(Path.Join(AppContext.BaseDirectory, $"{assembly}.dll")));
        MetadataReader metadata = file.GetMetadataReader();
        string[] used = [.. metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")];

        Assert.Contains("Akin.Spotting.BookIndex", used);
        Assert.DoesNotContain(used, type => type.Split('.') is ["Akin", "Spotting", _, _] or [.., "IndexStore" or "IEngine"]);
    }

    [Theory, InlineData("Gradient"), InlineData("Neural")]
    public void Outside_its_folder_only_the_registry_names_an_engine(string engine)
    {
        // The plural is that of training's gradients.
        string project = Path.Join(SharedData.Checkout, "src", "Akin.Spotting");
        IEnumerable<string> users = Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories)
            .Where(file => Path.GetRelativePath(project, file).Split(Path.DirectorySeparatorChar)[0] != engine)
            .Where(file => Regex.IsMatch(File.ReadAllText(file), $@"\b{engine}(?!s\b)"));

        Assert.Equal(["EngineRegistry.cs"], users.Select(Path.GetFileName));
    }
}
