using Akin.Jobs;

namespace Akin.Classification;

/// <summary>Some consecutive rows of the distances among a gallery's examples, each up to a column.</summary>
internal readonly record struct Tile(int FirstRow, int Rows, int Columns);

/// <summary>The work of training and evaluating that grows with the square of the images.</summary>
/// <remarks>A job's set-up is written as a model is.</remarks>
internal static class MethodJobs
{
    public static IReadOnlyDictionary<string, Func<BinaryReader, IJob>> Readers { get; } =
        new Dictionary<string, Func<BinaryReader, IJob>>
        {
            [nameof(Comparing)] = Reader((options, method, setup) => Comparing(options, ((SvmMethod)method).ReadGallery(setup))),
            [nameof(Testing)] = Reader((options, method, setup) => Testing(options, method, method.Read(setup))),
            [nameof(LeavingOut)] = Reader((options, method, setup) => LeavingOut(options, (INeighbourModel)method.Read(setup))),
        };

    public static Job<Tile, float[][]> Comparing(MethodOptions options, IGallery gallery) => new(
        nameof(Comparing),
        Setup(gallery.Resolve(options), gallery.Write),
        gallery.Distances,
        Codec.Value<Tile>(),
        Codec.Values<float>().Many);

    /// <summary>The labels for the features of a block of images.</summary>
    public static Job<object[], string[]> Testing(MethodOptions options, IMethod method, ITrainedModel model) =>
        new(nameof(Testing), Setup(model.Resolve(options), model.Write), model.Decide, method.Features.Many, Codec.Text.Many);

    /// <summary>For an example, the nearest other.</summary>
    public static Job<int, Neighbour> LeavingOut(MethodOptions options, INeighbourModel model) => new(
        nameof(LeavingOut),
        Setup(options, model.Write),
        example => model.Others(example, 1)[0],
        Codec.Value<int>(),
        Codec.Value<Neighbour>());

    private static Action<BinaryWriter> Setup(MethodOptions options, Action<BinaryWriter> writeRest) => writer =>
    {
        ModelFile.WriteOptions(writer, options);
        writeRest(writer);
    };

    private static Func<BinaryReader, IJob> Reader(Func<MethodOptions, IMethod, BinaryReader, IJob> readRest) => setup =>
    {
        MethodOptions options = ModelFile.ReadOptions(setup);
        return readRest(options, MethodRegistry.Create(options), setup);
    };
}
