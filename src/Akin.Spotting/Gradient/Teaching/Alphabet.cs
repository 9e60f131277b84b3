namespace Akin.Spotting.Gradient;

/// <summary>A book's letters, and the perceptron that tells their parts apart.</summary>
internal sealed class Alphabet
{
    private readonly Dictionary<string, (Letter Letter, int FirstPart)> _byText = [];

    /// <param name="letters">The letters.</param>
    /// <param name="perceptron">Makes the perceptron, given how many parts all letters have.</param>
    public Alphabet(IReadOnlyList<Letter> letters, Func<int, Perceptron> perceptron)
    {
        int parts = 0;
        foreach (Letter letter in letters)
        {
            _byText[letter.Text] = (letter, parts);
            parts += letter.Parts;
        }

        (Letters, Perceptron) = (letters, perceptron(parts));
    }

    public IReadOnlyList<Letter> Letters { get; }

    public Perceptron Perceptron { get; }

    /// <summary>The letters and signs, in ordinal order.</summary>
    public string[] Known => [.. _byText.Keys.Where(text => text != Spelling.Space).Order(StringComparer.Ordinal)];

    public Letter? this[string text] => _byText.GetValueOrDefault(text).Letter;

    /// <summary>The letter, or failing that the same without accents.</summary>
    public Letter? Nearest(string text) => this[text] ?? this[Spelling.Bare(text)];

    /// <summary>The perceptron's class for a place in a letter, from 0 at its left to 1 at its right.</summary>
    public int PartAt(Letter letter, float place) =>
        _byText[letter.Text].FirstPart + Math.Clamp((int)(place * letter.Parts), 0, letter.Parts - 1);
}
