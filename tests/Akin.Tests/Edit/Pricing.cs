using Akin.Reference;
using CsCheck;

namespace Akin.Tests;

/// <summary>The same costs for Akin and for the literal algorithms, and the symbols that they price.</summary>
internal sealed record Pricing(string Name, EditCosts Costs, Prices Prices, int[] Alphabet)
{
    /// <summary>Alphabets on either side of each limit in the kernels: a hexadecimal digit, a byte, a character.</summary>
    public static Gen<Pricing> Units { get; } = Gen.OneOf(
        Unit(1, i => 'a' + i), Unit(2, i => i), Unit(4, i => '0' + i), Unit(15, i => 'a' + i), Unit(17, i => 'a' + i),
        Unit(6, i => 'a' + (i << 8)), Unit(300, i => 0x4E00 + i), Unit(6, i => 'a' + (i << 16)),
        Unit(6, i => int.MinValue + (i << 24)));

    /// <summary>Tables that reach each kernel: bit slices, seaweeds, and scores of 16, 32 and 64 bits.</summary>
    public static Gen<Pricing> Tables { get; } = Gen.OneOf(
        Gen.Const(new Pricing("angle4", EditCosts.Angle4, Prices.Angles(4), [.. "0123"])),
        Gen.Const(new Pricing("angle8", EditCosts.Angle8, Prices.Angles(8), [.. "01234567"])),
        Table("unit gaps", Gen.Const(1.0), Whole(0, 3)),
        Table("free gaps", Whole(0, 1), Whole(0, 2)),
        Table("small", Whole(1, 9), Whole(0, 12)),
        Table("hundreds", Whole(100, 400), Whole(0, 700)),
        Table("millions", Whole(1, 40_000_000), Whole(0, 40_000_000)),
        Table("tenths", Whole(1, 20).Select(x => x / 10), Whole(0, 30).Select(x => x / 10)),
        Table(
            "irrational",
            Whole(2, 99).Select(Math.Sqrt),
            Gen.OneOf(Whole(0, 200).Select(Math.Sqrt), Gen.Const(double.PositiveInfinity))));

    public static Gen<Pricing> Any { get; } = Gen.OneOf(Units, Tables, Tables);

    /// <summary>Random and periodic sequences, with lengths that cluster around multiples of a lane count or a word.</summary>
    public Gen<int[]> Sequences(int longest)
    {
        Gen<int> symbols = Gen.OneOf(Alphabet);
        Gen<int> boundaries =
            Gen.Select(Gen.OneOf(8, 16, 32, 64), Gen.Int[0, 4], Gen.Int[-1, 1], (size, times, off) => (size * times) + off);
        return from length in Gen.OneOf(Gen.Int[0, 5], Gen.Int[0, longest], boundaries.Where(n => n >= 0 && n <= longest))
               from period in Gen.Frequency((3, Gen.Const(length + 1)), (1, Gen.Int[1, 4]))
               from motif in symbols.Array[period]
               select Enumerable.Range(0, length).Select(i => motif[i % period]).ToArray();
    }

    /// <summary>Unrelated sequences, and ones that are a few edits apart.</summary>
    public Gen<(int[] Source, int[] Target)> Pairs(int longest) =>
        from source in Sequences(longest)
        from target in Gen.OneOf(Sequences(longest), Edited(source))
        select (source, target);

    public Gen<int[]> Edited(int[] source)
    {
        static int[] Splice(int[] text, (int Place, int Dropped, int[] Added) edit)
        {
            int at = edit.Place % (text.Length + 1);
            return [.. text[..at], .. edit.Added, .. text[Math.Min(text.Length, at + edit.Dropped)..]];
        }

        var anyEdit = Gen.Select(Gen.Int[0, 9999], Gen.Int[0, 3], Gen.OneOf(Alphabet).Array[0, 3]);
        return anyEdit.Array[0, 2 + (source.Length / 10)].Select(edits => edits.Aggregate(source, Splice));
    }

    public override string ToString() => Name;

    private static Gen<double> Whole(int least, int most) => Gen.Int[least, most].Select(cost => (double)cost);

    private static Pricing Unit(int size, Func<int, int> symbol) =>
        new($"unit over {size}", EditCosts.Unit, Prices.Unit, [.. Enumerable.Range(0, size).Select(symbol)]);

    private static Gen<Pricing> Table(string name, Gen<double> gap, Gen<double> substitution) =>
        from size in Gen.OneOf(1, 2, 3, 5, 16, 17, 32, 33)
        from substitutions in substitution.Array2D[size, size]
        from deletions in gap.Array[size]
        from insertions in gap.Array[size]
        let alphabet = Enumerable.Range(0, size).ToArray()
        select new Pricing(
            $"{name} over {size}",
            EditCosts.FromTable(alphabet, alphabet, substitutions, deletions, insertions),
            new Prices((a, b) => substitutions[a, b], a => deletions[a], b => insertions[b]),
            alphabet);
}
