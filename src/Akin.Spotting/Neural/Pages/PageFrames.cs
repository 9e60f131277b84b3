using System.Runtime.CompilerServices;
using System.Text;

namespace Akin.Spotting.Neural;

/// <summary>A line as a search holds it in memory.</summary>
internal sealed record LineFrames(LineGeometry Geometry, LetterFrames Letters)
{
    /// <summary>In columns of the line image.</summary>
    public float FrameWidth => (float)Geometry.Width / Letters.Count;
}

/// <summary>The lines of a page with their letter probabilities. They name their symbols, so any encoder's can be searched.</summary>
/// <param name="Symbols">Those that its lines hold, the blank first.</param>
/// <param name="Lines">In reading order.</param>
internal sealed record PageFrames(Rune[] Symbols, LineFrames[] Lines)
{
    /// <param name="lines">All from one encoder.</param>
    public static byte[] Encode(IReadOnlyList<LineFrames> lines) => BlobCodec.Write(writer =>
    {
        // The commonest symbols come first, so that their numbers take one byte.
        ushort[] used =
        [
            .. lines.SelectMany(line => line.Letters.Hypotheses).Where(each => each.Symbol > 0).CountBy(each => each.Symbol)
                .OrderBy(symbol => (-symbol.Value, symbol.Key)).Select(symbol => symbol.Key).Prepend<ushort>(0),
        ];
        Dictionary<ushort, int> numbers = used.Index().ToDictionary(symbol => symbol.Item, symbol => symbol.Index);
        writer.WriteSymbols([LineSymbols.Blank, .. used.Skip(1).Select(symbol => lines[0].Letters.Symbols[symbol])]);
        writer.Write(lines.Count);
        foreach ((LineGeometry geometry, LetterFrames letters) in lines)
        {
            geometry.Write(writer);
            writer.Write(letters.Hypotheses.Length);
            writer.WriteValues<byte>(Array.ConvertAll(letters.Hypotheses, each => each.Cost));
            int[] symbols = Array.ConvertAll(letters.Hypotheses, each => numbers[each.Symbol]);
            writer.WriteValues<byte>(Array.ConvertAll(symbols, byte.CreateSaturating));
            writer.WriteValues<ushort>([.. symbols.Where(symbol => symbol >= byte.MaxValue).Select(symbol => (ushort)symbol)]);
        }
    });

    /// <exception cref="InvalidDataException">The bytes are no page.</exception>
    public static PageFrames Decode(byte[] blob) => BlobCodec.Read(blob, reader =>
    {
        Rune[] symbols = reader.ReadSymbols();
        var lines = new List<LineFrames>();
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            lines.Add(new LineFrames(LineGeometry.Read(reader), ReadLetters(reader, symbols)));
        }

        return new PageFrames(symbols, [.. lines]);
    });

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

        return costs is [0, ..] ? new LetterFrames(symbols, hypotheses, costs.AsSpan().Count((byte)0)) : throw BlobCodec.Malformed();
    }
}
