using System.IO.Compression;
using System.Security.Cryptography;
using Akin.Spotting.Storage;
using CsCheck;

namespace Akin.Spotting.Tests;

/// <summary>Damage is refused under the index's name, or changes no answer. It never takes great memory.</summary>
public sealed class DamagedIndexTests : IDisposable
{
    // Several times what all the uses of the sound index allocate.
    private const long MostBytes = 200_000_000;

    private const string PlainValues = """
        SELECT name, path, relative_path, frame, bytes, sha256, width, height, text_height, words, encoder FROM pages
        UNION ALL SELECT page, x, y, width, height, text, sha256, 0, 0, 0, 0 FROM lessons
        UNION ALL SELECT encoder, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 FROM models
        """;

    private readonly Scratch _scratch = new();
    private readonly string _path;

    public DamagedIndexTests()
    {
        _path = Fixture.Small.CopyTo(_scratch);
        using var file = new IndexFile(_path, create: false);
        file.Write(_ => { });
    }

    public void Dispose() => _scratch.Dispose();

    /// <summary>The model is most of a small index, so without it the damage falls on the tables more often.</summary>
    [Theory, InlineData("VACUUM", 40), InlineData("DELETE FROM models", 120)]
    public void A_damaged_file_is_refused_unless_it_answers_as_before_or_only_a_plain_value_changed(string change, int cases)
    {
        Sql.Execute(_path, change);
        (string sound, object[] values, int refusals) = (Use().Answers, Sql.Values(_path, PlainValues), 0);
        Assert.NotNull(sound);
        Damage.To(File.ReadAllBytes(_path)).Holds(
            bytes =>
            {
                File.WriteAllBytes(_path, bytes);
                (string answers, InputException refusal) = Use();
                refusals += refusal is null ? 0 : 1;
                Assert.True(refusal is not null || answers == sound || !Sql.Values(_path, PlainValues).SequenceEqual(values));
                Assert.DoesNotContain("The disk", refusal?.Cause ?? "");
            },
            cases);
        Assert.InRange(refusals, cases / 4, cases);
    }

    [Theory, InlineData(1), InlineData(100), InlineData(4096), InlineData(100_000)]
    public void A_cut_file_of_either_format_is_called_damaged_when_it_is_opened(int missing) =>
        Assert.All([File.ReadAllBytes(_path), File.ReadAllBytes(Fixture.Small["book.akin"])], whole =>
        {
            File.WriteAllBytes(_path, whole[..^missing]);
            Assert.StartsWith("The index is damaged", Assert.Throws<InputException>(() => BookIndex.Open(_path)).Cause);
        });

    [Theory, InlineData("frames", "data"), InlineData("lines", "image"), InlineData("models", "data")]
    public void Any_damage_to_a_blob_is_refused(string table, string column) => Damage.To(Blob(table, column)).Holds(
        bytes =>
        {
            Put(table, column, bytes);
            Assert.StartsWith("The index is damaged", Use().Refusal?.Cause);
        },
        20);

    [Fact]
    public void Frames_that_were_damaged_before_their_checksum_was_taken_do_no_harm() => AssertSomeAreRefused(
        Damage.To(Blob("frames", "data")), bytes => PutWithChecksum("frames", "data", bytes, "pages", "frames_checksum"));

    [Fact]
    public void A_line_that_was_damaged_before_it_was_packed_does_no_harm()
    {
        using var plain = new MemoryStream();
        using var unpacker = new BrotliStream(new MemoryStream(Blob("lines", "image")), CompressionMode.Decompress);
        unpacker.CopyTo(plain);
        AssertSomeAreRefused(Damage.To(plain.ToArray()), bytes =>
        {
            byte[] packed = new byte[BrotliEncoder.GetMaxCompressedLength(bytes.Length)];
            BrotliEncoder.TryCompress(bytes, packed, out int length, quality: 1, window: 16);
            PutWithChecksum("lines", "image", packed[..length], "lines", "image_checksum");
        });
    }

    [Fact]
    public void A_model_that_was_damaged_before_it_was_hashed_does_no_harm() => AssertSomeAreRefused(
        Damage.To(Blob("models", "data")[..^SHA256.HashSizeInBytes]),
        bytes => PutWithChecksum("models", "data", [.. bytes, .. SHA256.HashData(bytes)], "models", "checksum"));

    [Theory]
    [InlineData("width height encoder_version", 0)]
    [InlineData("frame bytes width height text_height words lines encoder_version frames_checksum", -1)]
    [InlineData("frame width height words lines encoder_version", long.MaxValue)]
    [InlineData("width height lines encoder_version", int.MaxValue)]
    [InlineData("width encoder", "")]
    [InlineData("encoder", "a\0b")]
    public void An_impossible_value_of_a_page_is_refused(string columns, object value)
    {
        byte[] sound = File.ReadAllBytes(_path);
        Assert.All(columns.Split(' '), column =>
        {
            File.WriteAllBytes(_path, sound);
            Put("pages", column, value);
            Assert.NotNull(Use().Refusal);
        });
    }

    [Theory]
    [InlineData("pages", "path relative_path frame bytes modified text_height words")]
    [InlineData("lessons", "page x width text")]
    public void An_odd_value_that_may_be_true_does_not_stop_a_search(string table, string columns)
    {
        byte[] sound = File.ReadAllBytes(_path);
        object[] values = [0, int.MaxValue, "", "a\0b"];
        foreach ((string column, object value) in columns.Split(' ').SelectMany(_ => values, (column, value) => (column, value)))
        {
            File.WriteAllBytes(_path, sound);
            Put(table, column, value);
            Assert.Null(Use().Refusal);
        }
    }

    /// <summary>No check can tell all such damage, so what is left of it must end in an answer or a refusal.</summary>
    private void AssertSomeAreRefused(Gen<byte[]> damaged, Action<byte[]> write)
    {
        const int Cases = 40;
        int refusals = 0;
        void Check(byte[] bytes)
        {
            write(bytes);
            refusals += Use().Refusal is null ? 0 : 1;
        }

        damaged.Holds(Check, Cases);
        Assert.InRange(refusals, Cases / 4, Cases);
    }

    private byte[] Blob(string table, string column) => (byte[])Sql.Values(_path, $"SELECT {column} FROM {table}")[0];

    private void Put(string table, string column, object value) =>
        Sql.Execute(_path, $"UPDATE {table} SET {column} = ?1 WHERE rowid = 1", value);

    private void PutWithChecksum(string table, string column, byte[] blob, string checksumTable, string checksumColumn)
    {
        Put(table, column, blob);
        Put(checksumTable, checksumColumn, Blobs.Checksum(blob));
    }

    private (string Answers, InputException Refusal) Use()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            return (UseEveryPart(), null);
        }
        catch (InputException refusal)
        {
            // A page that claims too many pixels is refused under its own name.
            Assert.True(refusal.File == _path || refusal.Cause.Contains("pixels"), refusal.Message);
            return (null, refusal);
        }
        finally
        {
            Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, MostBytes);
        }
    }

    private string UseEveryPart()
    {
        var work = new WorkOptions { Threads = 1, MaxMegapixels = 9 };
        using var book = BookIndex.Open(_path);
        using var answers = new StringWriter();
        answers.WriteLine(string.Join('\n', book.Lessons));
        foreach (IGrouping<string, Transcription> lessons in book.Lessons.Take(3).GroupBy(lesson => lesson.Region.Page))
        {
            answers.WriteLine(book.Store.Read(view =>
                string.Concat(book.Store.Engines[^1].HoldText(view.Read(view.Snapshot.Page(lessons.Key)), [.. lessons]))));
        }

        foreach (Matcher matcher in book.IsTaught ? [Matcher.Auto, Matcher.MergeSplit] : Array.Empty<Matcher>())
        {
            HitTable.Write(answers, [new("", book.Spot(Query.Typed("The"), new() { Top = 2, Matcher = matcher }, work))]);
        }

        foreach (Region word in book.Pages.SelectMany(book.Words).Take(1))
        {
            HitSheet.Write(answers, [new("", book.Spot(Query.At(word), new() { Top = 2 }, work))], book, work);
        }

        return answers.ToString();
    }
}
