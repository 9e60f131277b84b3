using Akin.Jobs;

namespace Akin.Cli;

/// <summary>A distance over sequences that are given as text, so that commands need not know their type.</summary>
internal interface IMetric
{
    double Between(string source, string target);

    ShownAlignment Align(string source, string target);

    /// <summary>Checks both files to their ends and prepares the references, which are the queries if null.</summary>
    ISearch Open(string queries, string? references, WorkOptions work, Action<string> note);

    /// <summary>Prepares references that came from another machine.</summary>
    IJob Rows(SearchInputs inputs);
}
