namespace Akin.Cli;

/// <summary>The command line itself is wrong, whatever its files hold.</summary>
internal sealed class UsageException(string message) : Exception(message);
