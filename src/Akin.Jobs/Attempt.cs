namespace Akin.Jobs;

/// <summary>The result for one item, or what was wrong with its input.</summary>
internal readonly record struct Attempt<T>(T? Result, InputException? Fault)
{
    public T Value => Fault is null ? Result! : throw Fault;

    public static Attempt<T> Read(BinaryReader reader, Codec<T> results)
    {
        if (reader.ReadBoolean())
        {
            return new(results.Read(reader), null);
        }

        (string file, string cause, int line) = (reader.ReadString(), reader.ReadString(), reader.ReadInt32());
        return new(default, new InputException(file, cause, line > 0 ? line : null));
    }

    public void Write(BinaryWriter writer, Codec<T> results)
    {
        writer.Write(Fault is null);
        if (Fault is null)
        {
            results.Write(writer, Result!);
            return;
        }

        writer.Write(Fault.File);
        writer.Write(Fault.Cause);
        writer.Write(Fault.Line ?? 0);
    }
}

internal static class Attempt
{
    private static long MemoryLimit => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>The cause to report for an <see cref="OutOfMemoryException"/>.</summary>
    public static string TooLittleMemory =>
        FormattableString.Invariant($"There is not enough memory for this input. The process may use {MemoryLimit >> 20:N0} MB.");

    public static Attempt<T> Of<T>(Func<T> work)
    {
        try
        {
            return new(work(), null);
        }
        catch (InputException fault)
        {
            return new(default, fault);
        }
    }

    /// <summary>Also takes an item that is too large for the memory as bad input, under the given name.</summary>
    public static Attempt<T> Of<T>(Func<T> work, Func<string> name)
    {
        try
        {
            return Of(work);
        }
        catch (OutOfMemoryException failure)
        {
            // If earlier results fill most of the memory, the whole input is too large and this item is not to blame.
            if (GC.GetTotalMemory(forceFullCollection: true) > MemoryLimit / 2)
            {
                throw;
            }

            return new(default, new InputException(name(), TooLittleMemory, inner: failure));
        }
    }
}
