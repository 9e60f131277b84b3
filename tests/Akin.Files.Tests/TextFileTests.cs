using System.Text;

namespace Akin.Files.Tests;

public sealed class TextFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("utf-8", false, "\n")]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\r")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("windows-1252", false, "\r\n")]
    public void Any_encoding_and_line_end_gives_the_same_lines(string name, bool marked, string lineEnd)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = encoding.GetBytes((marked ? "\uFEFF" : "") + string.Join(lineEnd, "café €", "", " ", "œuf"));
        using TextFile file = TextFile.Open(_scratch.Write("a.txt", bytes));

        Assert.Equal([(1, "café €"), (4, "œuf")], file.Lines());
        Assert.Equal(2, file.Lines().Count());
    }

    [Theory]
    [InlineData(new byte[] { 0xC3, 0xA9, 0xC3, 0xA9, 0xE9, 10 }, "not valid utf-8")]
    [InlineData(new byte[] { 0xFF, 0xFE, 0x61, 0, 0x62 }, "not valid utf-16")]
    [InlineData(new byte[] { 0x50, 0x4B, 3, 4, 0, 0, 8, 8 }, "not a text file")]
    public void Damaged_text_is_refused(byte[] bytes, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => TextFile.Open(_scratch.Write("a.txt", bytes))).Cause);

    [Fact]
    public void A_line_past_the_limit_is_refused_by_number() =>
        Assert.Equal(3, Assert.Throws<InputException>(() => TextFile.Open(_scratch.Write("a.txt", "abc\r\n\r\nabcd"), 3)).Line);

    [Theory]
    [InlineData("name,size\n\"a, \"\"b\"\"\",1.5\n")]
    [InlineData("Sizes, in mm\n\nNAME; Size;;\n;;;\n\"a, \"\"b\"\"\";1,5;;\n")]
    [InlineData("size\tname\r\n1,5\ta, \"b\"\r\n")]
    public void A_table_is_found_under_its_header_whatever_its_separator(string text)
    {
        Table table = Read(text);
        TableRow row = Assert.Single(table.Rows);
        Assert.Equal(("a, \"b\"", 1.5), (row[table.Header.Find("name")], row.Number(table.Header.Find("size"))));
    }

    [Theory]
    [InlineData("a,\"1,250\"", "two ways")]
    [InlineData("a,NaN", "not a number")]
    [InlineData("a", "needs a number")]
    [InlineData("5\" disk,1\nb,2", "left open")]
    public void A_doubtful_cell_is_refused_by_line(string rows, string cause)
    {
        var failure = Assert.Throws<InputException>(() => Read($"name,size\n\n{rows}\n").Rows[0].Number(1));
        Assert.Equal(3, failure.Line);
        Assert.Contains(cause, failure.Cause);
    }

    private Table Read(string text) =>
        Table.Read(_scratch.Write("a.csv", text), row => row.Find("name") >= 0 && row.Find("size") >= 0);

    [Theory, InlineData(1251, "слово"), InlineData(1253, "λέξεις"), InlineData(936, "找到单词"), InlineData(932, "スギジシ")]
    public void A_code_page_that_is_not_western_is_refused_and_not_garbled(int codePage, string word)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes($"label\t{word}\n");
        Assert.Contains(
            "Save it as UTF-8", Assert.Throws<InputException>(() => TextFile.Open(InputSource.InMemory("a", bytes))).Message);
    }
}
