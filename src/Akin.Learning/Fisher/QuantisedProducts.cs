using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Akin.Learning;

/// <summary>Exact dot products of quantised vectors, stored as one byte a value.</summary>
internal static class QuantisedProducts
{
    /// <summary>No value's magnitude exceeds this.</summary>
    public const int Largest = 7;

    /// <summary>The length of a vector is a multiple of this, which fills a register of any width.</summary>
    public const int Multiple = 64;

    // A step adds at most two products of 14 and 7 to a 16-bit lane.
    private const int StepsBeforeWidening = 160;

    /// <summary>A copy in which each value is raised by <see cref="Largest"/>, as x86 wants one factor unsigned.</summary>
    public static sbyte[] Raise(ReadOnlySpan<sbyte> values)
    {
        sbyte[] raised = new sbyte[values.Length];
        TensorPrimitives.Add<sbyte>(values, Largest, raised);
        return raised;
    }

    /// <summary>The products of four raised vectors with two plain ones: those with the first, then with the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FourByTwo(ReadOnlySpan<sbyte[]> raised, sbyte[] first, sbyte[] second, Span<int> products)
    {
        ReadOnlySpan<Vector<sbyte>> x = Vectors(first), y = Vectors(second)[..x.Length];
        ref Vector<sbyte> a = ref Start(raised[0], x.Length), b = ref Start(raised[1], x.Length);
        ref Vector<sbyte> c = ref Start(raised[2], x.Length), d = ref Start(raised[3], x.Length);
        products.Clear();
        for (int from = 0; from < x.Length; from += StepsBeforeWidening)
        {
            Vector<short> ax = default, bx = default, cx = default, dx = default;
            Vector<short> ay = default, by = default, cy = default, dy = default;
            ref Vector<sbyte> xs = ref MemoryMarshal.GetReference(x), ys = ref MemoryMarshal.GetReference(y);
            for (nint k = from, end = Math.Min(x.Length, from + StepsBeforeWidening); k < end; k++)
            {
                (Vector<sbyte> xk, Vector<sbyte> yk) = (Unsafe.Add(ref xs, k), Unsafe.Add(ref ys, k));
                Accumulate(Unsafe.Add(ref a, k), xk, yk, ref ax, ref ay);
                Accumulate(Unsafe.Add(ref b, k), xk, yk, ref bx, ref by);
                Accumulate(Unsafe.Add(ref c, k), xk, yk, ref cx, ref cy);
                Accumulate(Unsafe.Add(ref d, k), xk, yk, ref dx, ref dy);
            }

            ReadOnlySpan<Vector<short>> sums = [ax, bx, cx, dx, ay, by, cy, dy];
            for (int i = 0; i < sums.Length; i++)
            {
                products[i] += Vector.Sum(Vector.WidenLower(sums[i]) + Vector.WidenUpper(sums[i]));
            }
        }
    }

    private static ReadOnlySpan<Vector<sbyte>> Vectors(sbyte[] values) => MemoryMarshal.Cast<sbyte, Vector<sbyte>>(values);

    private static ref Vector<sbyte> Start(sbyte[] values, int vectors) =>
        ref MemoryMarshal.GetReference(Vectors(values)[..vectors]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate(
        Vector<sbyte> raised, Vector<sbyte> x, Vector<sbyte> y, ref Vector<short> withX, ref Vector<short> withY)
    {
        withX += PairProducts(raised, x);
        withY += PairProducts(raised, y);
    }

    /// <summary>In each 16-bit lane, the sum of the products of its two bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<short> PairProducts(Vector<sbyte> raised, Vector<sbyte> plain)
    {
        if (Avx2.IsSupported && Vector<sbyte>.Count == Vector256<sbyte>.Count)
        {
            return Avx2.MultiplyAddAdjacent(raised.AsVector256().AsByte(), plain.AsVector256()).AsVector();
        }

        (Vector<short> a, Vector<short> b) = (Vector.AsVectorInt16(raised), Vector.AsVectorInt16(plain));
        return ((a >> 8) * (b >> 8)) + ((a << 8 >> 8) * (b << 8 >> 8));
    }
}
