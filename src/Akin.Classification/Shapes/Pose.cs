namespace Akin.Classification;

/// <summary>What the shape method takes to be the same shape.</summary>
internal readonly record struct Pose(bool IgnoresRotation, bool IgnoresMirroring)
{
    public IShapeViews Views => IgnoresRotation ? new TurningViews() : new UprightViews();

    /// <summary>The poses that the options leave open, the strictest first.</summary>
    public static Pose[] AllowedBy(MethodOptions options) =>
    [
        .. from rotation in Open(options.IgnoreRotation)
           from mirroring in Open(options.IgnoreMirroring)
           select new Pose(rotation, mirroring),
    ];

    public MethodOptions Settle(MethodOptions options) =>
        options with { IgnoreRotation = IgnoresRotation, IgnoreMirroring = IgnoresMirroring };

    private static bool[] Open(bool? setting) => setting is bool given ? [given] : [false, true];
}
