namespace Akin.Testing;

/// <summary>The real data sets, which lie beside the checkout because they may not be redistributed.</summary>
internal static class SharedData
{
    /// <summary>The root of the checkout.</summary>
    public static string Checkout { get; } = FindCheckout();

    /// <summary>A path below ../shared/data. Without it the calling test is skipped, or fails when CI=true.</summary>
    public static string Locate(string relativePath)
    {
        string path = Path.GetFullPath(Path.Combine(Checkout, "..", "shared", "data", relativePath));
        Require(Path.Exists(path), $"../shared/data/{relativePath} is missing.");
        return path;
    }

    /// <summary>Skips the calling test when something outside the checkout is absent, or fails it when CI=true.</summary>
    public static void Require(bool present, string reason)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("CI") == "true", reason);
        Assert.SkipUnless(present, reason);
    }

    private static string FindCheckout()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Akin.slnx")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run outside a checkout.");
        }

        return folder.FullName;
    }
}
