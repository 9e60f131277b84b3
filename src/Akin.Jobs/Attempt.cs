namespace Akin.Jobs;

/// <summary>The result for one item, or what was wrong with its input.</summary>
internal readonly record struct Attempt<T>(T? Result, InputException? Fault)
{
    public T Value => Fault is null ? Result! : throw Fault;

    public static Attempt<T> Of(Func<T> work)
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
