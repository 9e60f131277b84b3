using Akin.Imaging;
using Akin.Learning;

namespace Akin.Classification;

/// <summary>Colour words with their inverse document frequencies, rarest first. A word's symbol is its position.</summary>
internal sealed class ColourVocabulary(Matrix words, float[] rarities)
{
    // Patches to cluster, as in the paper, and rounds of k-means.
    private const int MostPatches = 100_000;
    private const int Rounds = 25;

    private readonly Centres _centres = new(words);

    public int Count => words.Rows;

    public VectorSequence Words => new(Enumerable.Range(0, Count).Select(word => words[word].ToArray()));

    public static ColourVocabulary Learn(IReadOnlyList<VectorSequence> images, int words, WorkOptions work)
    {
        float[][] patches = [.. images.SelectMany(Rows)];
        new Random(0).Shuffle(patches);
        var sample = Matrix.FromRows([.. patches.Take(MostPatches)], ColourCells.Channels);
        Centres centres = KMeans.Fit(sample, words, Rounds, seed: 0, work.Quietly);
        int[][] held = [.. images.Select(image => Assign(centres, image).Distinct().ToArray())];
        Dictionary<int, int> holders = held.SelectMany(own => own).CountBy(word => word).ToDictionary();
        float Odds(int word) => ((images.Count + 1f) / (holders.GetValueOrDefault(word) + 0.5f)) - 1;

        // Okapi's is floored at 0 for a word that half of the images hold. With two plain classes that is every word.
        bool leavesMostEmpty = 4 * held.Count(own => own.All(word => Odds(word) <= 1)) > 3 * images.Count;
        float Rarity(int word) => MathF.Log(leavesMostEmpty ? 1 + Odds(word) : Math.Max(1, Odds(word)));
        int[] order = [.. Enumerable.Range(0, centres.Count).OrderByDescending(Rarity)];
        return new ColourVocabulary(centres.Points.Select(order), Array.ConvertAll(order, Rarity));
    }

    public static ColourVocabulary Read(BinaryReader reader)
    {
        Matrix words = Matrix.Read(reader, ColourCells.Channels);
        float Rarity(int word) =>
            reader.ReadSingle() is >= 0 and < 100 and float rarity ? rarity : throw new InvalidDataException();
        return words.Rows <= MethodOptions.MostWords
            ? new ColourVocabulary(words, [.. Enumerable.Range(0, words.Rows).Select(Rarity)])
            : throw new InvalidDataException();
    }

    /// <summary>The words of an image whose TF-IDF is above 0, rarest first.</summary>
    /// <remarks>Okapi's term frequency with k1 = k2 = 1. Its b has no effect, since every image has as many patches.</remarks>
    public WeightedSymbols Spell(VectorSequence patches)
    {
        KeyValuePair<int, int>[] counts =
            [.. Assign(_centres, patches).Where(word => rarities[word] > 0).CountBy(word => word).OrderBy(word => word.Key)];
        return new WeightedSymbols(
            Array.ConvertAll(counts, word => word.Key),
            counts.Select(word => rarities[word.Key] * (word.Value / (word.Value + 1.0))));
    }

    /// <summary>A word's mean colour, in CSS notation.</summary>
    public string Colour(int word)
    {
        (float red, float green, float sum) = (words[word][0], words[word][1], 3 * 255 * words[word][2]);
        return Svg.Colour(new[] { red, green, 1 - red - green }.Select(share => byte.CreateSaturating(share * sum)));
    }

    public void Write(BinaryWriter writer)
    {
        words.Write(writer);
        Array.ForEach(rarities, writer.Write);
    }

    private static IEnumerable<float[]> Rows(VectorSequence patches) =>
        Enumerable.Range(0, patches.Count).Select(patch => patches[patch].ToArray());

    private static int[] Assign(Centres centres, VectorSequence patches) =>
        centres.Nearest(Matrix.FromRows([.. Rows(patches)], ColourCells.Channels));
}
