using System.CommandLine;
using Akin.Classification;

namespace Akin.Cli;

/// <summary>The options that choose and set up a method of classifying.</summary>
internal sealed class MethodFlags
{
    private readonly Option<string> _method = Method();
    private readonly Option<string> _metric =
        Flags.Choice("--metric", "Compare the chain codes by this distance, not the method's own.", MethodCatalogue.MetricNames);

    public MethodFlags(Command command)
    {
        command.Add(_method);
        command.Add(_metric);
    }

    public static Option<string> Method() =>
        Flags.Choice("--method", "How images become sequences and are compared.", MethodCatalogue.Names, MethodCatalogue.Auto);

    public MethodOptions Read(Invocation call) => new(call.Get(_method)) { Metric = call.Get(_metric) };
}
