namespace Akin.Testing;

internal static class Refusal
{
    /// <summary>Reading a damaged file may succeed or be refused, but fails in no other way and takes little memory.</summary>
    public static void OrHarmless(Action read, int mostBytes = 16 << 20)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Exception failure = Record.Exception(read);

        Assert.True(failure is null or InputException, failure?.ToString());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, mostBytes);
    }
}
