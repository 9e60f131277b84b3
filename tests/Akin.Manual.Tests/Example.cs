using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;

namespace Akin.Manual.Tests;

/// <summary>A block of C#, compiled as the whole of a user's console program, which sees only Akin's public API.</summary>
/// <remarks>
/// A block without using directives gets <c>using Akin;</c>. A comment after a declaration states the variable's value if
/// it is a JSON value, alone or before a colon: <c>// 3</c>, <c>// [1, 2]: why</c>, <c>// about 0.87</c>.
/// </remarks>
internal sealed partial class Example
{
    // What `dotnet new console` gives, and a place for the stated values.
    private const string Prelude = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Net.Http;
        global using System.Threading;
        global using System.Threading.Tasks;

        internal static class Stated
        {
            public static List<(string, object?)> Values { get; } = [];
        }
        """;

    // A variable of an example need not be used.
    private const string UnusedVariable = "CS0219";

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(IsAkinOrFramework)
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private static readonly CSharpCompilationOptions Options =
        new(OutputKind.ConsoleApplication, nullableContextOptions: NullableContextOptions.Enable);

    private readonly byte[] _image;

    public Example(string code)
    {
        var root = (CompilationUnitSyntax)CSharpSyntaxTree.ParseText(code).GetRoot();
        string prelude = root.Usings.Any() ? Prelude : $"global using Akin;\n{Prelude}";
        SyntaxTree program = CSharpSyntaxTree.ParseText(WithRecording(root));
        var compilation = CSharpCompilation.Create("User", [program, CSharpSyntaxTree.ParseText(prelude)], References, Options);

        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        _image = image.ToArray();
        Faults =
        [
            .. result.Diagnostics.Where(each => each.Severity >= DiagnosticSeverity.Warning && each.Id != UnusedVariable)
                .Select(each => each.ToString()),
        ];

        SemanticModel meaning = compilation.GetSemanticModel(program);
        NeedsFiles = program.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            .Any(name => WorksOnFiles(meaning.GetSymbolInfo(name).Symbol));
    }

    /// <summary>The compiler's errors and warnings.</summary>
    public IReadOnlyList<string> Faults { get; }

    /// <summary>Whether it uses System.IO, or any part of Akin but the distances.</summary>
    public bool NeedsFiles { get; }

    /// <summary>Runs the block, and gives each value that a comment states with the one that the variable had.</summary>
    public IReadOnlyList<(string Stated, object Actual)> Run()
    {
        var assembly = Assembly.Load(_image);
        assembly.EntryPoint.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [Array.Empty<string>()], null);
        return (List<(string, object)>)assembly.GetType("Stated").GetProperty("Values").GetValue(null);
    }

    private static bool IsAkinOrFramework(string path) =>
        Path.GetDirectoryName(path) == Path.GetDirectoryName(typeof(object).Assembly.Location)
        || (Path.GetFileName(path).StartsWith("Akin.", StringComparison.Ordinal) && path != typeof(Example).Assembly.Location);

    private static bool WorksOnFiles(ISymbol symbol) =>
        symbol?.ContainingNamespace?.ToDisplayString() is string space
        && (space == "System.IO" || space.StartsWith("Akin.", StringComparison.Ordinal));

    /// <summary>Records each stated value on its own line, so that the compiler's line numbers stay those of the block.</summary>
    private static string WithRecording(CompilationUnitSyntax root)
    {
        string code = root.ToFullString();
        foreach (var declaration in root.DescendantNodes().OfType<LocalDeclarationStatementSyntax>().Reverse())
        {
            if (Statement().Match(declaration.GetTrailingTrivia().ToString()) is { Success: true } comment)
            {
                SyntaxToken stated = SyntaxFactory.Literal(comment.Groups[1].Value);
                string variable = declaration.Declaration.Variables[^1].Identifier.Text;
                code = code.Insert(declaration.Span.End, $" Stated.Values.Add(({stated}, {variable}));");
            }
        }

        return code;
    }

    [GeneratedRegex("""^\s*// ((?:about )?-?[\d.]+|null|true|false|"[^"]*"|\[[^:]*\])(?::|\s*$)""")]
    private static partial Regex Statement();
}
