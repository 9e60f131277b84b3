using Akin.Files;
using Akin.Imaging;
using Akin.Spotting;
using Akin.Synthetic;
using Akin.Web.Tests;

[assembly: AssemblyFixture(typeof(SmallBook))]

namespace Akin.Web.Tests;

/// <summary>An untaught index of two short synthetic pages, by the default engine.</summary>
public sealed class SmallBook : IDisposable
{
    private readonly Scratch _scratch = new();

    public SmallBook()
    {
        SyntheticPage Page(string name, string text)
        {
            var page = SyntheticPage.Print(new() { Name = name, Text = text, Wear = 0.2f });
            AtomicFile.Write(_scratch[$"scans/{name}"], file => Png.Write(file, page.Image));
            return page;
        }

        Pages =
        [
            Page("1.png", "Garden walls stood above the harbour and every garden had a gate towards the mill"),
            Page("2.png", "the boats left the harbour before morning while the garden lay quiet under the rain"),
        ];
        using var book = BookIndex.OpenOrCreate(Index);
        book.Add([_scratch["scans"]]);
    }

    public string Index => _scratch["book.akin"];

    internal SyntheticPage[] Pages { get; }

    /// <summary>Where these words stand, in the order of the book.</summary>
    public Region[] Places(params string[] texts) =>
        [.. Pages.SelectMany(page => page.Words).Where(word => texts.Contains(word.Text)).Select(word => word.Region)];

    public void Dispose() => _scratch.Dispose();
}
