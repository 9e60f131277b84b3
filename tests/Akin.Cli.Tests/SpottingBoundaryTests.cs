using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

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

    [Fact]
    public void Outside_its_folder_only_the_registry_names_an_engine()
    {
        string project = Path.Join(SharedData.Checkout, "src", "Akin.Spotting");
        IEnumerable<string> users = Directory.GetFiles(project, "*.cs", SearchOption.AllDirectories)
            .Where(file => Path.GetRelativePath(project, file).Split(Path.DirectorySeparatorChar)[0] != "Gradient")
            .Where(file => File.ReadAllText(file).Contains("Gradient", StringComparison.Ordinal));

        Assert.Equal(["EngineRegistry.cs"], users.Select(Path.GetFileName));
    }
}
