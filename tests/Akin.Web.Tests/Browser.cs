using Microsoft.Playwright;

namespace Akin.Web.Tests;

/// <summary>The system's Chromium, started when a test first wants it.</summary>
public sealed class Browser : IAsyncDisposable
{
    private static readonly string Executable = Programs.Find("chromium") ?? Programs.Find("chromium-browser");

    private IPlaywright _playwright;
    private IBrowser _browser;

    /// <summary>A page on which a script error, an alert or a breach of the content policy is noted as a fault.</summary>
    public async Task<IPage> OpenAsync(Uri address, List<string> faults, int width = 1360)
    {
        SharedData.Require(Executable is not null, "Chromium is not on the PATH.");
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = Executable, Args = ["--disable-quic"] });
        Assertions.SetDefaultExpectTimeout(60_000);
        IPage page = await _browser.NewPageAsync(
            new() { ViewportSize = new() { Width = width, Height = 820 }, ReducedMotion = ReducedMotion.Reduce });
        page.PageError += (_, error) => faults.Add(error);
        page.Dialog += (_, dialog) => faults.Add(dialog.Message);
        page.Console += (_, message) =>
            faults.AddRange(message.Text.Contains("Content Security Policy", StringComparison.Ordinal) ? [message.Text] : []);
        await page.GotoAsync(address.AbsoluteUri);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        _playwright?.Dispose();
    }
}
