using System.Reflection;

namespace Akin.Manual.Tests;

/// <summary>What compiled code relies on when it uses a public type: all that the runtime matches to bind a reference.</summary>
internal static class BinarySignatures
{
    private const BindingFlags Declared =
        BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public;

    /// <summary>The text of a fixture: a line for each public type, and below it an indented line for each signature.</summary>
    public static IEnumerable<string> List(Assembly assembly) =>
        from type in assembly.GetExportedTypes().OrderBy(type => type.FullName, StringComparer.Ordinal)
        from line in Of(type).Select(signature => $"  {signature}").Prepend($"{type.FullName}, {assembly.GetName().Name}")
        select line;

    /// <remarks>Properties and operators appear as the methods that implement them.</remarks>
    public static IEnumerable<string> Of(Type type) =>
    [
        type.IsInterface ? "interface" : type.IsValueType ? "struct" : "class",
        $"extends {type.BaseType}",
        .. type.GetInterfaces().Where(each => each.IsVisible).Select(each => $"implements {each}").Order(StringComparer.Ordinal),
        .. type.GetFields(Declared).Select(Describe).Order(StringComparer.Ordinal),
        .. type.GetMembers(Declared).OfType<MethodBase>().Select(Describe).Order(StringComparer.Ordinal),
    ];

    // The value of a constant is compiled into its callers.
    private static string Describe(FieldInfo field) => field.IsLiteral
        ? FormattableString.Invariant($"const {field} = {field.GetRawConstantValue()}")
        : $"{(field.IsStatic ? "static " : "")}{field}";

    // An init accessor differs from a set accessor only in a modifier.
    private static string Describe(MethodBase method) => string.Concat(
        ((method as MethodInfo)?.ReturnParameter.GetRequiredCustomModifiers() ?? [])
            .Select(modifier => $" modreq({modifier.Name})")
            .Prepend($"{(method.IsStatic ? "static " : "")}{method}"));
}
