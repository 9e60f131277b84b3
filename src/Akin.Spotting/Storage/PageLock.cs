namespace Akin.Spotting.Storage;

/// <summary>A lock file beside an index, which makes the runs that add or remove its pages take turns.</summary>
/// <remarks>
/// Such a run names all its pages first, and then writes a transaction a page, so SQLite's own lock is too short for it.
/// The system releases the lock when its process ends, so a file that a killed run leaves behind holds nobody up.
/// </remarks>
internal static class PageLock
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    /// <exception cref="InputException">The lock file cannot be made.</exception>
    public static IDisposable Acquire(string index, string lockPath, WorkOptions work)
    {
        while (true)
        {
            try
            {
                return new FileStream(
                    lockPath, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 1, FileOptions.DeleteOnClose);
            }
            catch (IOException failure) when (IsHeld(failure))
            {
                work.Progress?.Report(new WorkProgress("Waiting for another run on this index", 0, 1));
                work.CancellationToken.WaitHandle.WaitOne(PollInterval);
                work.CancellationToken.ThrowIfCancellationRequested();
            }
            catch (UnauthorizedAccessException failure)
            {
                throw IndexErrors.ReadOnly(index, failure);
            }
            catch (IOException failure)
            {
                throw new InputException(index, $"The index cannot be written. {failure.Message}", inner: failure);
            }
        }
    }

    // A sharing violation on Windows, and EWOULDBLOCK elsewhere.
    private static bool IsHeld(IOException failure) =>
        failure.HResult == (OperatingSystem.IsWindows() ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35);
}
