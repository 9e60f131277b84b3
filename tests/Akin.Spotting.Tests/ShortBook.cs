using Akin.Synthetic;

namespace Akin.Spotting.Tests;

/// <summary>The base of tests that change an index: an empty one, and some pages of one line to put in it.</summary>
public abstract class ShortBook : IDisposable
{
    private static readonly string[] Texts = ["Sad river boats", "Quick mill wheel", "Jolly fox hunting", "Every amazing step"];

    private protected ShortBook() => Book = BookIndex.OpenOrCreate(IndexPath);

    private protected static SyntheticPage[] Pages { get; } =
        [.. Texts.Select(text => SyntheticPage.Print(new() { Text = text }))];

    private protected Scratch Scratch { get; } = new();

    private protected BookIndex Book { get; }

    private protected string IndexPath => Scratch["book.akin"];

    private protected string Names => string.Join(' ', Book.Pages);

    public void Dispose()
    {
        Book.Dispose();
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>A word of one of the pages, which the index knows by this name.</summary>
    private protected static Transcription Word(int page, int word, string name) =>
        Pages[page].Words[word] with { Region = Pages[page].Words[word].Region with { Page = name } };

    private protected string Save(int page, string path) => SampleBook.Save(Pages[page].Image, Scratch[path]);

    private protected IndexReport Add(params string[] paths) => Book.Add(paths.Select(path => Scratch[path]));

    private protected void Move(string from, string to) => File.Move(Scratch[from], Scratch[to], overwrite: true);
}
