using System.Numerics;
using System.Runtime.CompilerServices;
using Akin.Imaging;
using Akin.Spotting;

namespace Akin.Synthetic;

/// <summary>A made-up scan of an old printed page, and the truth about it.</summary>
/// <param name="Image">The scan.</param>
/// <param name="Words">In reading order, each without outer punctuation and in the tight box around its ink.</param>
/// <param name="Picture">The box around the picture, if there is one.</param>
internal sealed record SyntheticPage(GreyImage Image, IReadOnlyList<Transcription> Words, Box? Picture)
{
    // Grey levels.
    private const float PaperGrey = 238;
    private const float InkGrey = 28;
    private const float BedGrey = 22;

    public static SyntheticPage Print(SyntheticPageOptions options)
    {
        var typesetter = new Typesetter(options);
        string prose = options.Text ?? SampleProse.Compose(options.Seed, options.WordCount);
        TypesetPage typeset = typesetter.Set(prose, options.Picture);
        var geometry = new PageGeometry(typeset.Size, options);
        var printer = new PrintSimulator(geometry, options);
        var words = new List<Transcription>();
        foreach (SetWord word in options.Blank ? [] : typeset.Words)
        {
            if (printer.Print(word) is { } box)
            {
                words.Add(new Transcription(new Region(options.Name, box.X, box.Y, box.Width, box.Height), word.Text));
            }
        }

        if (options.ShowThrough > 0)
        {
            // More words than fit, so that the reverse is full however much room a picture takes on the front.
            string text = SampleProse.Compose(options.Seed + 1, (2 * typeset.Words.Count) + 100);
            TypesetPage reverse = typesetter.Set(text, withPicture: false);
            foreach (SetLetter letter in reverse.Words.SelectMany(word => word.Letters).Where(l => l.At.Y < typeset.Foot))
            {
                printer.ShowThrough(letter);
            }
        }

        Box? picture = typeset.Picture is { } frame ? printer.Print(frame) : null;
        printer.Spatter();
        return new SyntheticPage(Scan(geometry, printer.Ink, options), words, picture);
    }

    // A run prints a few pages and ends, before the runtime would optimise the loops over pixels by itself.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static GreyImage Scan(PageGeometry geometry, float[] ink, SyntheticPageOptions options)
    {
        var image = new GreyImage(geometry.Pixels.Width, geometry.Pixels.Height);
        var grain = new Grain(new Random(~options.Seed));
        for (int y = 0; y < image.Height; y++)
        {
            Span<byte> row = image.Row(y);
            for (int x = 0; x < row.Length; x++)
            {
                Vector2 point = geometry.At(x, y);
                float depth = geometry.Depth(point);
                float paper = PaperGrey - (options.Wear == 0 ? 0 : options.Wear * Ageing(grain, point, depth));
                float grey = float.Lerp(paper, InkGrey, ink[(y * row.Length) + x]);
                if (options.DarkBorder && depth < 1)
                {
                    grey = float.Lerp(BedGrey, grey, Math.Clamp((depth + (0.12f * grain.Rough(point))) * 6, 0, 1));
                }

                row[x] = byte.CreateSaturating(grey);
            }
        }

        return image;
    }

    /// <summary>Grey levels that fully worn paper has lost to clouding, stains, browned edges and fibres.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Ageing(Grain grain, Vector2 point, float depth)
    {
        float damp = grain.Rough(point / 19);
        float soaked = damp < 0.42f ? 0 : damp - 0.46f + (0.035f * grain.Rough(point / 1.7f));
        float stain = Math.Clamp(25 * soaked, 0, 1) * float.MaxNative(12, 38 - (200 * soaked));
        float browning = 34 / (1 + (0.35f * depth * depth));
        return 16 + (14 * damp) + stain + browning + (9 * grain.At(point * new Vector2(5, 7)));
    }
}
