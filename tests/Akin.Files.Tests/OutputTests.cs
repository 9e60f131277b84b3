namespace Akin.Files.Tests;

public sealed class OutputTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_failed_write_leaves_the_earlier_file_and_nothing_else()
    {
        string path = _scratch.Write("out", "earlier");
        Assert.Throws<IOException>(() => AtomicFile.Write(path, stream =>
        {
            stream.Write(new byte[100_000]);
            throw new IOException("The disk is full.");
        }));

        Assert.Equal("earlier", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(_scratch.Folder));
    }

    [Fact]
    public void Writing_through_a_link_keeps_the_link_and_the_permissions()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no Unix permissions.");
            return;
        }

        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        string path = _scratch.Write("out", "earlier");
        File.SetUnixFileMode(path, Private);
        AtomicFile.Write(File.CreateSymbolicLink(_scratch["link"], path).FullName, stream => stream.Write("later"u8));

        Assert.Equal(("later", Private), (File.ReadAllText(path), File.GetUnixFileMode(path)));
    }

    [Theory]
    [InlineData("leaf", "leaf")]
    [InlineData("-1", "-1")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1)", "' @SUM(A1)")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("say \"a\"", "\"say \"\"a\"\"\"")]
    public void A_cell_stays_text(string text, string cell) => Assert.Equal(cell, Csv.Cell(text));
}
