namespace Akin;

/// <summary>A file that cannot be used. The message names the file, the line if there is one, and the cause.</summary>
public sealed class InputException : Exception
{
    internal InputException(string file, string cause, int? line = null, Exception? inner = null)
        : base(line is null ? $"{file}: {cause}" : $"{file}, line {line}: {cause}", inner)
    {
        File = file;
        Cause = cause;
        Line = line;
    }

    /// <summary>The file or folder, as it was given.</summary>
    public string File { get; }

    /// <summary>The line, from 1, if the fault is in one.</summary>
    public int? Line { get; }

    /// <summary>What is wrong, and the way out where there is one.</summary>
    public string Cause { get; }
}
