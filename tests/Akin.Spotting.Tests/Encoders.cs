namespace Akin.Spotting.Tests;

internal static class Encoders
{
    /// <summary>For tests of the fast encoder, and for those of other things that read many pages.</summary>
    public static IndexReport AddFast(this BookIndex book, IEnumerable<string> scans, WorkOptions work = null) =>
        book.Add(scans, work, new IndexOptions { Fast = true });
}
