using System.Text;
using Akin.Learning;
using Akin.Reference;
using Akin.Spotting.Neural;
using CsCheck;

namespace Akin.Spotting.Tests;

public sealed class CtcKernelTests
{
    private static readonly Rune[] Alphabet = [.. "\0ab A,".EnumerateRunes()];

    /// <summary>Each frame lists one to three symbols, the first at no cost.</summary>
    private static Gen<(LetterFrames Line, string Word, bool AnyCase)> Cases =>
        from frames in Gen.Select(Gen.Int[0, Alphabet.Length - 1].ArrayUnique[1, 3], Gen.Byte[1, 128].Array[3]).Array[1, 9]
        from word in Gen.Char["aab A"].Array[1, 6].Select(letters => new string(letters).Trim())
        where word is not "" && !word.Contains("  ")
        from anyCase in Gen.Bool
        let hypotheses = frames.SelectMany(frame =>
            frame.Item1.Select((symbol, rank) => new Hypothesis((ushort)symbol, rank == 0 ? default : frame.Item2[rank])))
        select (new LetterFrames(Alphabet, [.. hypotheses], frames.Length), word, anyCase);

    [Fact]
    public void A_search_sums_all_the_ways_to_spell_a_word() => Cases.Holds(given =>
    {
        double[] found = [.. new CtcScanner(Pattern(given.Word, given.AnyCase)).Scan(given.Line)];

        Assert.Equal(Enumerable.Range(0, given.Line.Count + 1).Select(end => Spellings(given, end).Sum()), found, AreClose);
    }, 400);

    [Fact]
    public void An_alignment_is_the_likeliest_of_those_ways() => Cases.Holds(given =>
    {
        for (int end = 0; end <= given.Line.Count; end++)
        {
            CtcAlignment alignment = CtcAlignment.Of(Pattern(given.Word, given.AnyCase), given.Line, end);

            double odds = alignment?.Frames.Aggregate(1.0, (product, frame) => product * frame.Probability) ?? 0;
            Assert.Equal(Spellings(given, end).DefaultIfEmpty().Max(), odds, AreClose);
            Assert.Equal(
                alignment is null ? [] : Enumerable.Range(1, given.Word.Length),
                (alignment?.Frames ?? []).Where(frame => frame is { Label: > 0, IsBlank: false })
                    .Select(frame => frame.Label).Distinct());
        }
    }, 400);

    [Fact]
    public void Warping_finds_the_cheapest_of_all_paths_and_can_retrace_it() =>
        (from rows in Gen.Int[1, 4]
         from frames in Gen.Select(Gen.Float[-1, 1].Array[rows], Gen.Float[0, 1]).Array[1, 8]
         select (Cosines: Array.ConvertAll(frames, each => each.Item1), Starts: Array.ConvertAll(frames, each => each.Item2)))
        .Holds(given =>
        {
            var warping = new FrameWarping(Matrix.FromRows(given.Cosines, given.Cosines[0].Length), given.Starts);

            double[] expected = LiteralNetwork.Warp(
                [.. given.Cosines.Select(row => row.Select(cosine => 1.0 - cosine).ToArray())],
                [.. given.Starts.Select(cost => (double)cost)],
                FrameWarping.WarpCost);
            foreach ((int end, double total) in expected.Index())
            {
                List<FramePair> path = warping.Trace(end);
                double Step(FramePair from, FramePair to) =>
                    to.Cost + (to.Line > from.Line && to.Example > from.Example ? to.Cost : FrameWarping.WarpCost);

                Assert.Equal(total, warping.Totals[end], 1e-4);
                Assert.Equal(total, given.Starts[path[0].Line] + (2 * path[0].Cost) + path.Zip(path.Skip(1), Step).Sum(), 1e-4);
            }
        });

    private static bool AreClose(double a, double b) => Math.Abs(a - b) <= 1e-9 * a;

    private static LetterPattern Pattern(string word, bool anyCase) => LetterPattern.Typed([.. word.EnumerateRunes()], anyCase);

    private static IEnumerable<double> Spellings((LetterFrames Line, string Word, bool AnyCase) given, int end)
    {
        bool Shows(char symbol, char label) => symbol == label || (symbol, label) == (',', ' ')
            || (given.AnyCase && char.ToLowerInvariant(symbol) == char.ToLowerInvariant(label));
        double Odds(int frame, char label) =>
            (label == ' ' ? LetterPattern.UnlistedSeparator : LetterPattern.Unlisted)
            + given.Line.ByFrame()[frame].Where(each => Shows((char)Alphabet[each.Symbol].Value, label)).Sum(LetterPattern.Odds);
        return LiteralCtc.Spellings(given.Line.Count, end, given.Word, (frame, label) =>
            Odds(frame, label) / given.Line.ByFrame()[frame].Sum(LetterPattern.Odds));
    }
}
