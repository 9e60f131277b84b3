using System.IO.Compression;
using System.Security.Cryptography;
using CsCheck;

namespace Akin.Spotting.Tests;

/// <summary>Whatever is wrong with an index, it answers or is refused by name, and takes no great memory.</summary>
public sealed class DamagedIndexTests : IDisposable
{
    // Several times what all the uses of the sound index allocate.
    private const long MostBytes = 200_000_000;

    private readonly Scratch _scratch = new();
    private readonly string _path;

    public DamagedIndexTests() => _path = KeptIndex.CopyTo(_scratch);

    public void Dispose() => _scratch.Dispose();

    /// <summary>Letters are most of a small index, so without them the damage falls on the tables more often.</summary>
    [Theory, InlineData("VACUUM", 40), InlineData("DELETE FROM letters; VACUUM", 300)]
    public void A_damaged_file_answers_or_is_refused(string preparation, int cases)
    {
        using (var file = new IndexFile(_path, create: false))
        {
            file.Execute(preparation);
        }

        Assert.False(IsRefused());
        AssertSomeAreRefused(Damage.To(File.ReadAllBytes(_path)), bytes => File.WriteAllBytes(_path, bytes), cases);
    }

    [Theory]
    [InlineData("sketches", "codebook")]
    [InlineData("sketches", "line_starts")]
    [InlineData("sketches", "codes")]
    [InlineData("sketches", "edges")]
    [InlineData("lines", "strip")]
    [InlineData("letters", "model")]
    public void A_damaged_blob_answers_or_is_refused(string table, string column) =>
        AssertSomeAreRefused(Damage.To(Blob(table, column)), bytes => Put(table, column, bytes));

    [Fact]
    public void A_line_that_was_damaged_before_it_was_packed_answers_or_is_refused()
    {
        using var plain = new MemoryStream();
        using var unpacker = new BrotliStream(new MemoryStream(Blob("lines", "strip")), CompressionMode.Decompress);
        unpacker.CopyTo(plain);
        AssertSomeAreRefused(Damage.To(plain.ToArray()), bytes =>
        {
            byte[] packed = new byte[BrotliEncoder.GetMaxCompressedLength(bytes.Length)];
            BrotliEncoder.TryCompress(bytes, packed, out int length, quality: 1, window: 16);
            Put("lines", "strip", packed[..length]);
        });
    }

    [Fact]
    public void Letters_that_were_damaged_before_they_were_hashed_answer_or_are_refused() => AssertSomeAreRefused(
        Damage.To(Blob("letters", "model")[..^SHA256.HashSizeInBytes]),
        bytes => Put("letters", "model", (byte[])[.. bytes, .. SHA256.HashData(bytes)]),
        cases: 60);

    [Theory]
    [InlineData("pages", "path relative_path frame bytes width height text_height words")]
    [InlineData("lessons", "page x width text")]
    public void A_wrong_value_in_a_row_answers_or_is_refused(string table, string columns)
    {
        object[] values = [0, -1, int.MaxValue, long.MaxValue, "", "a\0b"];
        int refusals = 0;
        foreach ((string column, object value) in columns.Split(' ').SelectMany(_ => values, (column, value) => (column, value)))
        {
            KeptIndex.CopyTo(_scratch);
            Put(table, column, value);
            refusals += IsRefused() ? 1 : 0;
        }

        Assert.NotEqual(0, refusals);
    }

    private void AssertSomeAreRefused(Gen<byte[]> damaged, Action<byte[]> write, int cases = 30)
    {
        int refusals = 0;
        void Check(byte[] bytes)
        {
            write(bytes);
            refusals += IsRefused() ? 1 : 0;
        }

        damaged.Holds(Check, cases);
        Assert.NotEqual(0, refusals);
    }

    private byte[] Blob(string table, string column)
    {
        using var file = new IndexFile(_path, create: false);
        return file.Query(row => row.GetFieldValue<byte[]>(0), $"SELECT {column} FROM {table} WHERE rowid = 1")[0];
    }

    private void Put(string table, string column, object value)
    {
        using var file = new IndexFile(_path, create: false);
        file.Execute("PRAGMA synchronous = OFF");
        file.Execute($"UPDATE {table} SET {column} = ?1 WHERE rowid = 1", value);
    }

    private bool IsRefused()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Exception failure = Record.Exception(UseEveryPart);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytes);
        Assert.True(failure is null or InputException, failure?.ToString());

        // A page that claims too many pixels is refused under its own name.
        Assert.True(failure is not InputException fault || fault.File == _path || fault.Cause.Contains("pixels"));
        return failure is not null;
    }

    private void UseEveryPart()
    {
        var work = new WorkOptions { Threads = 1, MaxMegapixels = 9 };
        using var book = BookIndex.Open(_path);
        _ = Lessons.Locate(book.Lessons.Take(3), book.Catalogue, work).Count();
        if (book.IsTaught)
        {
            book.Spot(Query.Typed("The"), new() { Top = 2 }, work);
            book.Spot(Query.Typed("The"), new() { Top = 2, Matcher = Matcher.MergeSplit }, work);
        }

        foreach (Region word in Enumerable.Range(0, book.Pages.Count).SelectMany(book.Catalogue.Words).Take(1))
        {
            SpotResult found = book.Spot(Query.At(word), new() { Top = 2 }, work);
            HitSheet.Write(TextWriter.Null, [new("", found)], book.Catalogue, work);
        }
    }
}
