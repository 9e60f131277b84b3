using Akin.Spotting.Neural;

namespace Akin.Spotting.Tests;

public sealed class LineSymbolsTests
{
    [Theory]
    [InlineData("été ſo ﬁne", "e\u0301te\u0301 so fine")]
    [InlineData("ᾧ", "ω\u0314\u0342\u0345")]
    [InlineData("אב גד.", ".דג בא")]
    [InlineData("אב 12.50 גד", "דג 12.50 בא")]
    [InlineData("אבג New York דהוזחט", "טחזוהד New York גבא")]
    [InlineData("the words אב גד here", "the words דג בא here")]
    [InlineData("\u0641\u064A \u0661\u0665", "\u0661\u0665 \u064A\u0641")]
    [InlineData("\u200F\u0623\u0628", "\u0628\u0627\u0654")]
    [InlineData("\uFEFB", "\u0627\u0644")]
    public void Text_is_decomposed_and_put_in_the_order_of_the_page(string text, string expected) =>
        Assert.Equal(expected, string.Concat(LineSymbols.Of(text)));

    [Theory]
    [InlineData("été")]
    [InlineData("אב גד")]
    [InlineData("\u0623\u0628")]
    public void Symbols_turn_back_into_their_text(string text) => Assert.Equal(text, LineSymbols.Text(LineSymbols.Of(text)));
}
