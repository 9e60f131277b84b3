using Akin.Files;
using Akin.Jobs;

namespace Akin.Cli;

/// <summary>A distance together with the notation of its sequences.</summary>
internal sealed class Metric<T>(Distance<T> distance, INotation<T> notation, MetricSettings settings) : IMetric
{
    // Characters that a line may spend on its label.
    private const int LabelRoom = 1 << 16;

    public MetricSettings Settings => settings;

    private string TooLong => $"The sequence is over the limit of {settings.MaxSymbols} symbols. Raise it with --max-symbols.";

    public double Between(string source, string target) =>
        distance.Between(Parse(source, Role.Source, "A"), Parse(target, Role.Target, "B"));

    public ShownAlignment Align(string source, string target)
    {
        (T from, T to) = (Parse(source, Role.Source, "A"), Parse(target, Role.Target, "B"));
        Alignment alignment = distance.Align(from, to);
        return new ShownAlignment(alignment.Distance, alignment.Rotation, alignment.Steps.Select(step => new ShownAlignment.Step(
            step.Operation.ToString().ToLowerInvariant(),
            Show(from, step.Source, step.Operation switch { EditOperation.Insertion => 0, EditOperation.Merge => 2, _ => 1 }),
            Show(to, step.Target, step.Operation switch { EditOperation.Deletion => 0, EditOperation.Split => 2, _ => 1 }),
            step.Cost)));
    }

    public ISearch Open(string queries, string? references, WorkOptions work, Action<string> note)
    {
        TextFile queryFile = OpenFile(queries);
        try
        {
            using TextFile? referenceFile = references is null ? null : OpenFile(references);
            return new Search<T>(this, queryFile, referenceFile ?? queryFile, work, note);
        }
        catch
        {
            queryFile.Dispose();
            throw;
        }
    }

    public IJob Rows(SearchInputs inputs) => new Comparison<T>(this, inputs).Rows;

    public ReferenceSet<T> Prepare(IEnumerable<SequenceLine> references, string file) =>
        distance.Prepare(references.Select(line => Parse(line.Text, Role.Target, file, line.Number)));

    /// <summary>The sequence, or an error that names where the text came from.</summary>
    public T Parse(string text, Role role, string origin, int? line = null)
    {
        try
        {
            T sequence = notation.Parse(text, role);
            return notation.Length(sequence) <= settings.MaxSymbols ? sequence : throw new InputException(origin, TooLong, line);
        }
        catch (FormatException failure)
        {
            throw new InputException(origin, failure.Message, line, failure);
        }
    }

    private string Show(T sequence, int first, int count) =>
        string.Join('+', Enumerable.Range(first, count).Select(position => notation.Show(sequence, position)));

    private TextFile OpenFile(string path) =>
        TextFile.Open(path, ((long)settings.MaxSymbols * notation.CharactersPerSymbol) + LabelRoom, TooLong);
}
