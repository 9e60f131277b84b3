using System.Runtime.CompilerServices;
using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>A page's lines and their letter probabilities. They name their symbols, so any encoder's can be searched.</summary>
/// <param name="Symbols">Those that its lines hold, the blank first.</param>
/// <param name="Lines">In reading order.</param>
internal sealed record PageFrames(Rune[] Symbols, LineFrames[] Lines)
{
    /// <param name="lines">All from one encoder.</param>
    public static byte[] Encode(IReadOnlyList<LineFrames> lines) => BlobCodec.Write(writer =>
    {
        ushort[] used = [0, .. CommonestFirst(lines)];
        Dictionary<ushort, int> numbers = used.Index().ToDictionary(symbol => symbol.Item, symbol => symbol.Index);
        writer.WriteSymbols([LineSymbols.Blank, .. used.Skip(1).Select(symbol => lines[0].Letters.Symbols[symbol])]);
        writer.Write(lines.Count);
        foreach ((LineGeometry geometry, LetterFrames letters) in lines)
        {
            geometry.Write(writer);
            WriteLetters(writer, letters.Hypotheses, numbers);
        }
    });

    /// <exception cref="InvalidDataException">The bytes are no page.</exception>
    public static PageFrames Decode(byte[] blob) => BlobCodec.Read(blob, reader =>
    {
        Rune[] symbols = reader.ReadSymbols();
        var lines = new List<LineFrames>();
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            var line = new LineFrames(LineGeometry.Read(reader), ReadLetters(reader, symbols));
            lines.Add(line.FrameWidth >= 1 ? line : throw BlobCodec.Malformed());
        }

        return new PageFrames(symbols, [.. lines]);
    });

    /// <summary>The symbols in use but the blank, in the order that lets most of their numbers take one byte.</summary>
    private static IEnumerable<ushort> CommonestFirst(IReadOnlyList<LineFrames> lines) => lines
        .SelectMany(line => line.Letters.Hypotheses)
        .Where(each => each.Symbol > 0)
        .CountBy(each => each.Symbol)
        .OrderBy(symbol => (-symbol.Value, symbol.Key))
        .Select(symbol => symbol.Key);

    /// <summary>All costs, then a byte for each symbol, then in full those symbols whose byte is 255.</summary>
    private static void WriteLetters(BinaryWriter writer, Hypothesis[] hypotheses, Dictionary<ushort, int> numbers)
    {
        int[] symbols = Array.ConvertAll(hypotheses, each => numbers[each.Symbol]);
        writer.Write(hypotheses.Length);
        writer.WriteValues<byte>(Array.ConvertAll(hypotheses, each => each.Cost));
        writer.WriteValues<byte>(Array.ConvertAll(symbols, byte.CreateSaturating));
        writer.WriteValues<ushort>([.. symbols.Where(symbol => symbol >= byte.MaxValue).Select(symbol => (ushort)symbol)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static LetterFrames ReadLetters(BinaryReader reader, Rune[] symbols)
    {
        byte[] costs = reader.ReadValues<byte>(reader.ReadInt32()), numbers = reader.ReadValues<byte>(costs.Length);
        var hypotheses = new Hypothesis[costs.Length];
        for (int i = 0; i < hypotheses.Length; i++)
        {
            ushort symbol = numbers[i] < byte.MaxValue ? numbers[i] : reader.ReadUInt16();
            hypotheses[i] = symbol < symbols.Length ? new Hypothesis(symbol, costs[i]) : throw BlobCodec.Malformed();
        }

        // A cost of 0 starts each frame.
        int frames = costs.AsSpan().Count((byte)0);
        return costs is [0, ..] ? new LetterFrames(symbols, hypotheses, frames) : throw BlobCodec.Malformed();
    }
}
