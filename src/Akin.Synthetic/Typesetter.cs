using System.Drawing;
using System.Numerics;

namespace Akin.Synthetic;

/// <summary>A letter at the left end of its baseline.</summary>
/// <param name="Form">Its shape.</param>
/// <param name="At">Its place on the page.</param>
/// <param name="IsPunctuation">Whether it stands outside its word's text and box.</param>
internal readonly record struct SetLetter(Letterform Form, Vector2 At, bool IsPunctuation);

internal sealed record SetWord(string Text, SetLetter[] Letters);

/// <summary>A page before it is printed: flat, straight, and measured in x-heights from its top left corner.</summary>
internal sealed record TypesetPage(Vector2 Size, IReadOnlyList<SetWord> Words, RectangleF? Picture)
{
    /// <summary>Where the bottom margin begins.</summary>
    public float Foot => Size.Y - Typesetter.Margin;
}

/// <summary>Sets text in justified lines. Lengths are in x-heights.</summary>
internal sealed class Typesetter(SyntheticPageOptions options)
{
    public const float Margin = 5.5f;

    private const float Leading = 2.85f;
    private const float Indent = 2.4f;
    private const float Gutter = 3;
    private const float NarrowestSpace = 0.55f;
    private const float PlainSpace = 0.7f;

    // A line that would need wider spaces stays short, lest its gaps pass for a gutter.
    private const float WidestSpace = 1.7f;

    private const int LinesAbovePicture = 4;
    private const int PictureLines = 7;

    private static readonly char[] Punctuation = [',', '.', '-'];

    private readonly Dictionary<(char Letter, bool Italic), Letterform> _forms = [];
    private readonly Random _random = new(options.Seed);
    private readonly int _columns = options.TwoColumns ? 2 : 1;
    private readonly float _measure = options.TwoColumns ? 29 : 48;

    public TypesetPage Set(string text, bool withPicture)
    {
        List<Line> lines = [.. text.Split('\n').SelectMany(Break)];
        RectangleF? picture = null;
        if (withPicture)
        {
            // The picture must end within the first column.
            int above = Math.Clamp(options.TwoColumns ? (lines.Count - PictureLines) / 2 : lines.Count, 0, LinesAbovePicture);
            lines.InsertRange(above, Enumerable.Repeat(new Line([], 0, false), PictureLines));
            picture = new RectangleF(Margin, Margin + (above * Leading) + 1, _measure, (PictureLines * Leading) - 1.6f);
        }

        int rows = Math.Max((lines.Count + _columns - 1) / _columns, withPicture ? PictureLines : 0);
        Vector2 Start(int line) => new(Margin + (line / rows * (_measure + Gutter)), Margin + (((line % rows) + 0.7f) * Leading));
        var size = new Vector2((_columns * (_measure + Gutter)) - Gutter, rows * Leading) + new Vector2(2 * Margin);
        return new TypesetPage(size, [.. lines.SelectMany((line, index) => Place(line, Start(index)))], picture);
    }

    private static float Width(SetWord word) => word.Letters.Sum(letter => letter.Form.Advance);

    private IEnumerable<Line> Break(string paragraph)
    {
        var line = new Line([], Indent, IsFull: false);
        foreach (SetWord word in paragraph.Split([' ', '\r'], StringSplitOptions.RemoveEmptyEntries).Select(Compose))
        {
            float needed = line.Indent + line.Words.Append(word).Sum(Width) + (line.Words.Count * NarrowestSpace);
            if (line.Words.Count > 0 && needed > _measure)
            {
                yield return line with { IsFull = true };
                line = new Line([], 0, IsFull: false);
            }

            line.Words.Add(word);
        }

        if (line.Words.Count > 0)
        {
            yield return line;
        }
    }

    private SetWord Compose(string token)
    {
        bool italic = _random.NextSingle() < options.ItalicShare;
        (int start, int end) = (token.Length - token.TrimStart(Punctuation).Length, token.TrimEnd(Punctuation).Length);
        var letters = new SetLetter[token.Length];
        float x = 0;
        for (int i = 0; i < token.Length; i++)
        {
            char letter = options.LongS && token[i] == 's' && i + 1 < end && char.IsLetter(token[i + 1]) ? 'ſ' : token[i];
            if (!_forms.TryGetValue((letter, italic), out Letterform? form))
            {
                _forms[(letter, italic)] = form = new Letterform(letter, italic);
            }

            letters[i] = new SetLetter(form, new Vector2(x, 0), i < start || i >= end);
            x += form.Advance;
        }

        return new SetWord(token.Trim(Punctuation), letters);
    }

    private IEnumerable<SetWord> Place(Line line, Vector2 at)
    {
        float fitting = (_measure - line.Indent - line.Words.Sum(Width)) / Math.Max(1, line.Words.Count - 1);
        float space = Math.Min(fitting, line.IsFull ? WidestSpace : PlainSpace);
        at.X += line.Indent;
        foreach (SetWord word in line.Words)
        {
            yield return word with { Letters = [.. word.Letters.Select(letter => letter with { At = letter.At + at })] };
            at.X += Width(word) + space;
        }
    }

    private sealed record Line(List<SetWord> Words, float Indent, bool IsFull);
}
