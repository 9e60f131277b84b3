namespace Akin.Jobs;

/// <summary>A job on a worker, which sees only serialised items and results.</summary>
internal interface IJob
{
    /// <summary>Reads an item, does its work, and writes the <see cref="Attempt{T}"/>.</summary>
    void Serve(BinaryReader item, BinaryWriter attempt);
}

/// <summary>The same work on many items, here or elsewhere. An item may be done twice, so the work changes nothing.</summary>
/// <param name="Kind">The key under which a worker looks up the function that reads the set-up.</param>
/// <param name="WriteSetup">Writes all that a worker needs to make the same job.</param>
/// <param name="Do">The work. Any thread may call it.</param>
/// <param name="Items">Serialises an item, with the content of any file that it names.</param>
/// <param name="Results">Serialises a result.</param>
internal sealed record Job<TItem, TResult>(
    string Kind, Action<BinaryWriter> WriteSetup, Func<TItem, TResult> Do, Codec<TItem> Items, Codec<TResult> Results) : IJob
{
    /// <summary>The name of an item in messages about slow or failed work. Null if items are not inputs of the user.</summary>
    public Func<TItem, string>? Name { get; init; }

    // A lack of memory is left to propagate, since another worker may have more.
    public void Serve(BinaryReader item, BinaryWriter attempt)
    {
        TItem read = Items.Read(item);
        Attempt.Of(() => Do(read)).Write(attempt, Results);
    }
}
