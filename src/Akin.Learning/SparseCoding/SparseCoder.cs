using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Akin.Learning;

/// <summary>Writes a point x as a sum of a few atoms: the codes c ≥ 0 that minimise |x - cD|² / 2 + λ Σc.</summary>
/// <remarks>
/// Greedy coordinate descent (Li and Osher) changes the one code that is farthest from its best value. A step is a pass
/// over one row of the atoms' products, in lanes.
/// </remarks>
internal sealed class SparseCoder
{
    // Coding ends when no code would change by more than this. Codes of unit points lie between 0 and 1.
    private const float DefaultTolerance = 0.01f;

    private const int MostSteps = 1000;

    // Holds the number of any atom.
    private const int AtomBits = (1 << 13) - 1;

    private readonly Matrix _columns;
    private readonly Matrix _overlaps;
    private readonly float _penalty;

    /// <param name="atoms">One a row, each of unit length or 0.</param>
    /// <param name="penalty">λ.</param>
    public SparseCoder(Matrix atoms, float penalty)
    {
        (Atoms, _columns, _penalty) = (atoms, atoms.Transpose(), penalty);
        _overlaps = atoms * _columns;
        for (int atom = 0; atom < atoms.Rows; atom++)
        {
            _overlaps[atom][atom] = 0;
        }
    }

    public Matrix Atoms { get; }

    /// <summary>Learns atoms by coding the points and fitting each atom in turn (Mairal, Bach, Ponce and Sapiro).</summary>
    public static SparseCoder Learn(Matrix points, int count, float penalty, int rounds, BatchOptions options)
    {
        Matrix atoms = KMeans.Fit(points, count, rounds: 3, seed: 0, options).Points;
        for (int atom = 0; atom < atoms.Rows; atom++)
        {
            Normalise(atoms[atom]);
        }

        Matrix[] blocks = points.Blocks();
        for (int round = 0; round < rounds; round++)
        {
            var coder = new SparseCoder(atoms, penalty);
            (Matrix together, Matrix explained) = (new(atoms.Rows, atoms.Rows), new(atoms.Rows, atoms.Columns));
            foreach ((Matrix withCodes, Matrix withPoints) in Batch.Map(blocks, coder.Correlate, options))
            {
                TensorPrimitives.Add(together.Values, withCodes.Values, together.Values);
                TensorPrimitives.Add(explained.Values, withPoints.Values, explained.Values);
            }

            Refit(atoms, together, explained);
        }

        return new SparseCoder(atoms, penalty);
    }

    /// <summary>The codes of each point, a row each.</summary>
    public Matrix Code(Matrix points, float tolerance = DefaultTolerance)
    {
        (Matrix wanted, Matrix codes) = (points * _columns, new(points.Rows, Atoms.Rows));
        TensorPrimitives.Subtract(wanted.Values, _penalty, wanted.Values);
        for (int point = 0; point < points.Rows; point++)
        {
            Descend(wanted, codes, point, tolerance);
        }

        return codes;
    }

    private static void Normalise(Span<float> atom) =>
        TensorPrimitives.Multiply(atom, TensorPrimitives.Norm<float>(atom) is > 0 and float length ? 1 / length : 0, atom);

    /// <summary>Each atom becomes the direction of what the others leave unexplained. One that no code uses stays.</summary>
    private static void Refit(Matrix atoms, Matrix together, Matrix explained)
    {
        for (int atom = 0; atom < atoms.Rows; atom++)
        {
            if (together[atom][atom] > 0)
            {
                Span<float> rest = explained[atom];
                for (int other = 0; other < atoms.Rows; other++)
                {
                    TensorPrimitives.MultiplyAdd(atoms[other], other == atom ? 0 : -together[atom][other], rest, rest);
                }

                Normalise(rest);
                rest.CopyTo(atoms[atom]);
            }
        }
    }

    private (Matrix WithCodes, Matrix WithPoints) Correlate(Matrix points)
    {
        Matrix codes = Code(points);
        return (Matrix.MultiplyTransposed(codes, codes, new(Atoms.Rows, Atoms.Rows)),
            Matrix.MultiplyTransposed(codes, points, new(Atoms.Rows, Atoms.Columns)));
    }

    /// <param name="wanted">For each code, its best value given the others, before it is raised to 0.</param>
    /// <param name="codes">Start at 0.</param>
    /// <param name="point">The row of both.</param>
    /// <param name="tolerance">The least change that is made.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(Matrix wanted, Matrix codes, int point, float tolerance)
    {
        Span<Vector<float>> best = wanted.Vectors(point), current = codes.Vectors(point)[..best.Length];
        (int atom, float change) = (0, 0);
        for (int step = 0; step < MostSteps; step++)
        {
            ReadOnlySpan<Vector<float>> overlaps = _overlaps.Vectors(atom)[..best.Length];
            Vector<int> farthest = Vector<int>.Zero, atoms = Vector<int>.Indices;
            for (int k = 0; k < best.Length; k++, atoms += new Vector<int>(Vector<int>.Count))
            {
                Vector<float> value = best[k] -= overlaps[k] * change;
                Vector<float> gap = Vector.Abs(Vector.MaxNative(value, Vector<float>.Zero) - current[k]);

                // Positive floats order as integers do, so the low bits can carry the atom's number through the maximum.
                farthest = Vector.Max(farthest, (Vector.AsVectorInt32(gap) & new Vector<int>(~AtomBits)) | atoms);
            }

            int winner = 0;
            for (int lane = 0; lane < Vector<int>.Count; lane++)
            {
                winner = Math.Max(winner, farthest[lane]);
            }

            if (BitConverter.Int32BitsToSingle(winner & ~AtomBits) <= tolerance)
            {
                return;
            }

            atom = winner & AtomBits;
            change = Math.Max(0, wanted[point][atom]) - codes[point][atom];
            codes[point][atom] += change;
        }
    }
}
