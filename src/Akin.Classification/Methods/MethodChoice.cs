using Akin.Imaging;

namespace Akin.Classification;

/// <summary>
/// What <c>auto</c> stands for: <c>shape</c> if most images are ink on a plain background, and otherwise <c>photo</c>.
/// </summary>
internal static class MethodChoice
{
    // Images that are looked at, evenly spread. Their labels are not.
    private const int Sample = 25;

    // Of the variance of its grey levels, two levels explain more than this in a drawing, and less in a photograph.
    private const double TwoTones = 0.88;

    // A noisy scan or a leaf on a table explains less, but its border is all background.
    private const double NearlyTwoTones = 0.7;

    /// <summary>The options with <c>auto</c> replaced by the method that it stands for.</summary>
    public static MethodOptions Resolve<TImage>(
        MethodOptions? options, IReadOnlyList<TImage> images, Func<TImage, ImageInput> open, WorkOptions work)
    {
        options ??= new();
        if (options.Name != MethodRegistry.Auto || options.IgnoreRotation is not null || options.IgnoreMirroring is not null)
        {
            return options.Name == MethodRegistry.Auto ? options with { Name = "shape" } : options;
        }

        // Encoding will name any image that cannot be read.
        int count = Math.Min(Sample, images.Count);
        TImage[] some = [.. Enumerable.Range(0, count).Select(i => images[(int)((long)i * images.Count / count)])];
        int lead = (work with { Skipped = _ => { } }).MapOrSkip("Choosing a method", some, image =>
            IsShape(open(image).Grey()) ? 1 : -1).Sum();
        return options with { Name = lead >= 0 ? "shape" : "photo" };
    }

    private static bool IsShape(GreyImage image) => Binariser.Split(image) is not (_, double explained)
        || explained >= TwoTones
        || (explained >= NearlyTwoTones && Binariser.HasClearBorder(Binariser.FindInk(image)!));
}
