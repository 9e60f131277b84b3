namespace Akin.Imaging;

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
}
