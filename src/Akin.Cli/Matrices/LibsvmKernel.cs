using System.Globalization;

namespace Akin.Cli;

/// <summary>
/// The kernel exp(-γ · distance) in LIBSVM's precomputed format. The default γ and the numbers of the classes depend
/// on the references alone, so that a training file and a test file agree.
/// </summary>
internal static class LibsvmKernel
{
    public static void Write(Stream stream, ISearch search, double? givenGamma, Action<string> note)
    {
        double gamma = givenGamma ?? (search.MeanReferenceDistance() is > 0 and double mean ? 1 / mean : 1);
        if (givenGamma is null)
        {
            note($"Using --gamma {gamma}.");
        }

        Func<string?, int> classOf = NumberClasses(search.References, note);
        using StreamWriter writer = Terminal.Writer(stream);
        foreach ((int row, (SequenceLine query, double[] distances)) in search.Rows().Index())
        {
            writer.Write($"{classOf(query.Label)} 0:{row + 1}");
            for (int column = 0; column < distances.Length; column++)
            {
                // LIBSVM keeps kernel values as floats.
                writer.Write($" {column + 1}:{(float)Math.Exp(-gamma * distances[column])}");
            }

            writer.WriteLine();
        }
    }

    // LIBSVM takes only numbers as labels.
    private static Func<string?, int> NumberClasses(IEnumerable<SequenceLine> references, Action<string> note)
    {
        string[] labels =
            [.. references.Select(reference => reference.Label).OfType<string>().Distinct().Order(StringComparer.Ordinal)];
        if (labels.Select(AsNumber).OfType<int>().Distinct().Count() == labels.Length)
        {
            return label => AsNumber(label) ?? 0;
        }

        note($"The classes are numbered: {string.Join(", ", labels.Select((label, i) => $"{i + 1} {label}"))}.");
        return label => Math.Max(0, Array.BinarySearch(labels, label, StringComparer.Ordinal) + 1);
    }

    private static int? AsNumber(string? label) =>
        int.TryParse(label, CultureInfo.InvariantCulture, out int number) ? number : null;
}
