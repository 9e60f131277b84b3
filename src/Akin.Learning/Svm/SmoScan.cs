using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Akin.Learning;

/// <summary>The two passes over all examples that a step of <see cref="Smo"/> takes. Every width gives the same bits.</summary>
/// <remarks>All spans are padded to <see cref="KernelMatrix.Padded(int)"/>, and padding may neither rise nor fall.</remarks>
internal abstract class SmoScan
{
    /// <summary>
    /// An indefinite kernel may curve down between two examples. The step then runs to a bound, which still descends.
    /// </summary>
    public const float LeastCurvature = 1e-12f;

    private protected SmoScan(float[] diagonal)
    {
        int length = KernelMatrix.Padded(diagonal.Length);
        (Diagonal, Residuals, Found) = (new float[length], new float[length], new float[length]);
        (RiseMask, FallMask) = (new float[length], new float[length]);
        diagonal.CopyTo(Diagonal, 0);
        Array.Fill(RiseMask, float.NegativeInfinity);
        Array.Fill(FallMask, float.PositiveInfinity);
    }

    public float[] Diagonal { get; }

    /// <summary>y - Kw: the bias that would put each example on its margin.</summary>
    public float[] Residuals { get; }

    /// <summary>0 where a weight may rise, else the infinity that hides the example from a search for the largest.</summary>
    public float[] RiseMask { get; }

    /// <summary>0 where a weight may fall, else the infinity that hides it from a search for the least.</summary>
    public float[] FallMask { get; }

    /// <summary>The values of the last pass, in which its winner is looked up.</summary>
    protected float[] Found { get; }

    public static SmoScan Create(float[] diagonal, LaneWidth width) => Lanes.Run(width, new Creation(diagonal));

    /// <summary>Updates the residuals after a step between the examples that have these rows.</summary>
    /// <returns>The example of largest residual that may rise, and by how much it exceeds the least that may fall.</returns>
    public abstract (int Rising, float Violation) Move(float step, ReadOnlySpan<float> risen, ReadOnlySpan<float> fallen);

    /// <summary>The example whose fall gains most: b² / 2a, along a slope b with curvature a.</summary>
    public abstract int BestPartner(int rising, ReadOnlySpan<float> row);

    private sealed class Creation(float[] diagonal) : ILaneWork<float, SmoScan>
    {
        public SmoScan Run<TLanes>()
            where TLanes : unmanaged, ILanes<TLanes, float> => new SmoScan<TLanes>(diagonal);
    }
}

/// <summary>Neighbouring examples in the lanes.</summary>
internal sealed class SmoScan<TLanes>(float[] diagonal) : SmoScan(diagonal)
    where TLanes : unmanaged, ILanes<TLanes, float>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override (int Rising, float Violation) Move(float step, ReadOnlySpan<float> risen, ReadOnlySpan<float> fallen)
    {
        ReadOnlySpan<TLanes> up = Read(risen), down = Read(fallen), rise = Read(RiseMask), fall = Read(FallMask);
        Span<TLanes> residuals = Write(Residuals), found = Write(Found);
        TLanes size = TLanes.Broadcast(step);
        TLanes largest = TLanes.Broadcast(float.NegativeInfinity), least = TLanes.Broadcast(float.PositiveInfinity);
        for (int i = 0; i < residuals.Length; i++)
        {
            TLanes residual = residuals[i] += size * (down[i] - up[i]);
            largest = TLanes.Max(largest, found[i] = residual + rise[i]);
            least = TLanes.Min(least, residual + fall[i]);
        }

        float top = Largest(largest);
        return (Found.AsSpan().IndexOf(top), top + Largest(default(TLanes) - least));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override int BestPartner(int rising, ReadOnlySpan<float> row)
    {
        ReadOnlySpan<TLanes> kernel = Read(row), diagonal = Read(Diagonal), residuals = Read(Residuals), fall = Read(FallMask);
        Span<TLanes> found = Write(Found);
        TLanes top = TLanes.Broadcast(Residuals[rising]), own = TLanes.Broadcast(Diagonal[rising]);
        TLanes flattest = TLanes.Broadcast(LeastCurvature), best = default;
        for (int i = 0; i < found.Length; i++)
        {
            TLanes slope = TLanes.Max(top - (residuals[i] + fall[i]), default);
            best = TLanes.Max(best, found[i] = slope * slope / TLanes.Max(own + diagonal[i] - (kernel[i] + kernel[i]), flattest));
        }

        return Found.AsSpan().IndexOf(Largest(best));
    }

    private static ReadOnlySpan<TLanes> Read(ReadOnlySpan<float> values) => MemoryMarshal.Cast<float, TLanes>(values);

    private static Span<TLanes> Write(Span<float> values) => MemoryMarshal.Cast<float, TLanes>(values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static float Largest(TLanes values)
    {
        float largest = float.NegativeInfinity;
        foreach (float value in MemoryMarshal.Cast<TLanes, float>(new ReadOnlySpan<TLanes>(in values)))
        {
            largest = float.MaxNative(largest, value);
        }

        return largest;
    }
}
