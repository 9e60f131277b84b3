namespace Akin.Cli;

internal enum ExitStatus
{
    Done = 0,
    Failed = 1,
    WrongUsage = 2,
    DoneButSkipped = 3,
    Interrupted = 130,
}
