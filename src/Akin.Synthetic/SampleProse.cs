namespace Akin.Synthetic;

/// <summary>A description of a river town, in sentences that read in any order and share many words.</summary>
internal static class SampleProse
{
    private const int SentencesPerParagraph = 4;

    private static readonly string[] Sentences =
    [
        "The river rises among the northern hills, and passes seven villages before it reaches the harbour.",
        "A bridge of nine stone arches crosses the river, and the market is held at the foot of it.",
        "In winter the water stands so high that the miller must keep his horses in the upper meadow.",
        "Every merchant who brings salt to the market pays a small toll at the bridge.",
        "Behind the church lies a garden, where the first quince trees of the country were planted.",
        "Many travellers have praised the harbour, which is deep, quiet and safe in every season.",
        "When the harvest is gathered, the barges carry barley and wool down the river to the sea.",
        "Old people remember a winter in which the river was frozen from the bridge to the island.",
        "Just below the mill the water is clear, and the children of the village fish there in summer.",
        "Nothing is known of the mason who built the bridge, except that he asked for no wages.",
        "Strangers are often surprised that so small a village should possess so large a market.",
        "From the garden of the castle one may see the river, the harbour and the distant island.",
        "During the harvest the school is closed, and the master works in the meadow with the rest.",
        "Letters from the coast arrive twice in the week, unless the water has covered the road.",
        "The miller keeps a journal of the weather, which his father began sixty years before.",
        "Upon the island stands a light-house, whose keeper comes to the market once in a season.",
        "Great stores of timber lie beside the harbour, waiting for a merchant and a fair wind.",
        "Honest travellers will find a good house near the bridge, with a garden and a dry stable.",
        "But the best season for the journey is summer, when the road beside the river is firm.",
        "Cattle are driven over the bridge at sunrise, and return from the meadow in the evening.",
        "Perhaps no village in the country has suffered more from water, or owes more to it.",
        "Young men leave for the harbour after the harvest, and most of them return before winter.",
    ];

    /// <summary>So many words in an order that the seed fixes, one paragraph a line. The last sentence may break off.</summary>
    public static string Compose(int seed, int words)
    {
        var random = new Random(seed);
        IEnumerable<string> paragraphs = Enumerable.InfiniteSequence(0, 1)
            .SelectMany(_ => Sentences.OrderBy(_ => random.Next()))
            .Chunk(SentencesPerParagraph)
            .Select(sentences => string.Join(' ', sentences) + '\n');
        return string.Join(' ', paragraphs.SelectMany(paragraph => paragraph.Split(' ')).Take(words));
    }
}
