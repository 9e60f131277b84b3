namespace Akin.Tests;

public sealed class SymbolsTests
{
    [Fact]
    public void Text_becomes_scalar_values_in_NFC() =>
        Assert.Equal([0xE9, 0x1F600, 0xC5], Symbols.FromText("e\u0301😀\u212B").ToArray());

    [Fact]
    public void Ill_formed_text_is_taken_as_it_comes() =>
        Assert.Equal([0xFFFD, 0xFFFE, 0xE9, 0xFFFF], Symbols.FromText("\uD800\uFFFEe\u0301\uFFFF").ToArray());

    [Fact]
    public void Equality_is_by_symbol_however_they_were_given()
    {
        Symbols text = "ab", integers = new[] { 97, 98 };

        Assert.True(text == integers && text.GetHashCode() == integers.GetHashCode());
        Assert.True(text != "ba" && default(Symbols) == "");
    }

    [Fact]
    public void A_later_change_to_the_array_does_not_show()
    {
        int[] array = [1, 2];
        Symbols symbols = array;
        array[0] = 9;

        Assert.Equal(1, symbols[0]);
    }

    [Fact]
    public void A_rotation_moves_the_front_to_the_end() => Assert.Equal("cdeab", Symbols.FromText("abcde").Rotate(2).ToString());
}
