namespace Akin.Cli;

/// <summary>How one kind of sequence is written on the command line and in files.</summary>
internal interface INotation<T>
{
    /// <summary>The most characters that a symbol takes, by which an overlong line is refused unread.</summary>
    int CharactersPerSymbol { get; }

    /// <exception cref="FormatException">The text is no such sequence, or not one that the metric takes in this role.</exception>
    T Parse(string text, Role role);

    int Length(T sequence);

    /// <summary>One symbol as text.</summary>
    string Show(T sequence, int position);
}
