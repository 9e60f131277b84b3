namespace Akin;

/// <summary>A vector of one width. A kernel is written once over this, and the JIT compiles it for each width.</summary>
internal interface ILanes<TSelf, T>
    where TSelf : unmanaged, ILanes<TSelf, T>
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf a, TSelf b);

    static abstract TSelf operator -(TSelf a, TSelf b);

    static abstract TSelf operator *(TSelf a, TSelf b);

    static abstract TSelf operator /(TSelf a, TSelf b);

    static abstract TSelf operator &(TSelf a, TSelf b);

    static abstract TSelf operator |(TSelf a, TSelf b);

    static abstract TSelf operator ^(TSelf a, TSelf b);

    static abstract TSelf operator ~(TSelf a);

    /// <summary>The bits of <paramref name="a"/> that <paramref name="b"/> lacks.</summary>
    static abstract TSelf AndNot(TSelf a, TSelf b);

    static abstract TSelf Min(TSelf a, TSelf b);

    static abstract TSelf Max(TSelf a, TSelf b);

    /// <summary>All ones in the lanes that are equal, else zero.</summary>
    static abstract TSelf Equal(TSelf a, TSelf b);

    /// <summary>Whether <paramref name="a"/> is at most <paramref name="b"/> in some lane.</summary>
    static abstract bool AnyAtMost(TSelf a, TSelf b);

    static abstract TSelf Broadcast(T value);

    static abstract TSelf Sqrt(TSelf a);

    /// <summary>a · b + c in lanes of floats or doubles, rounded once or twice as suits the processor.</summary>
    static abstract TSelf MultiplyAdd(TSelf a, TSelf b, TSelf c);
}
