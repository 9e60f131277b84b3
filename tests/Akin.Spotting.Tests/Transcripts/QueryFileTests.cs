using System.Text;
using CsCheck;

namespace Akin.Spotting.Tests;

public class QueryFileTests
{
    [Fact]
    public void A_row_is_a_box_a_point_or_typed_text() => Assert.Equal(
        [new(new("1.png", 1, 2, 3, 4), "named", 2), new(new("1.png", 5, 6), null, 3), new(null, "typed", 5)],
        Read("text\tpage\tx\ty\tw\th\nnamed\t1.png\t1\t2\t3\t4\n\t1.png\t5\t6\n\ntyped\n"));

    [Fact]
    public void One_column_of_text_keeps_its_commas_and_words_like_the_header() =>
        Assert.Equal(["a, b", "text"], Read("text\na, b\ntext\n").Select(query => query.Text));

    [Theory]
    [InlineData("river\nbridge\n", null, "need a header")]
    [InlineData("text\n", null, "no queries")]
    [InlineData("page\tx\ty\n1.png\n", 2, "needs text, or a page")]
    [InlineData("page\tx\ty\tw\n1.png\t1\t2\t3\n", 2, "has no h")]
    [InlineData("x\ty\ttext\n1\t2\ta\n", 2, "no page")]
    public void A_bad_file_is_refused_with_its_line_and_cause(string content, int? line, string cause)
    {
        InputException refusal = Assert.Throws<InputException>(() => Read(content));

        Assert.Equal(line, refusal.Line);
        Assert.Contains(cause, refusal.Cause);
    }

    [Theory]
    [InlineData("text\tpage\tx\ty\tw\th\nnamed\t1.png\t1\t2\t3\t4\n\t1.png\t5\t6\n\ncafé\n")]
    [InlineData("Queries\r\npage;x;y;text\r\n\"1;a.png\";1,5;2;\"a \"\"b\"\"\"\r\n;;;café\r\n")]
    public void A_damaged_file_is_read_or_refused_by_name(string content)
    {
        using var scratch = new Scratch();
        Assert.Equal("café", Read(content)[^1].Text);
        Gen.OneOf(Damage.To(Encoding.UTF8.GetBytes(content)), Damage.To(Encoding.Unicode.GetBytes(content))).Holds(bytes =>
        {
            string path = scratch.Write("damaged", bytes);
            Exception failure = Record.Exception(() => QueryFile.Read(path));
            Assert.True(failure is null || (failure as InputException)?.File == path, failure?.ToString());
        }, 400);
    }

    private static IReadOnlyList<QueryRow> Read(string content)
    {
        using var scratch = new Scratch();
        return QueryFile.Read(scratch.Write("queries.tsv", content));
    }
}
