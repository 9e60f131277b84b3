using System.Text.Json;
using System.Text.RegularExpressions;
using Akin.Spotting;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Akin.Web.Tests;

public sealed class BrowserTests(Samples samples, SmallBook small, Browser browser) : IClassFixture<Browser>, IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly List<string> _faults = [];

    public void Dispose()
    {
        _scratch.Dispose();
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task A_clicked_word_shows_its_other_printings_at_an_address_that_can_be_kept()
    {
        await using Served served = await ServeRealBookAsync();
        Region[] printings = Printings("connoissances");
        IPage page = await browser.OpenAsync(served.Address, _faults);
        await ClickAsync(page, served, printings[0]);
        Region[] matches = await MatchesAsync(page);

        Assert.All(printings, word => Assert.Contains(matches, word.IsSamePlace));
        Assert.Equal(printings.Length, matches.Length);

        await page.GetByLabel($"Show on {printings[^1].Page}").First.ClickAsync();
        await Expect(page.Locator(".rail [aria-current=page]")).ToContainTextAsync(printings[^1].Page);
        await Expect(page.Locator(".box.shown")).ToBeInViewportAsync();

        await page.Locator(".matches").GetByLabel("This is another word").Last.ClickAsync();
        await Expect(page.Locator(".rejected .hit")).ToHaveCountAsync(1);
        matches = await MatchesAsync(page);
        IPage bookmark = await browser.OpenAsync(new(page.Url), _faults);
        Assert.Equal(matches, await MatchesAsync(bookmark));

        await bookmark.GetByText("Why?").Nth(1).ClickAsync();
        await Expect(bookmark.Locator("dialog img")).ToHaveAttributeAsync("alt", new Regex(@"\d+ matched"));
    }

    [Fact]
    public async Task In_a_fast_index_a_word_can_be_typed_once_it_is_taught()
    {
        await using Served served = await ServeRealBookAsync();
        Region[] printings = Printings("connoissances");
        IPage page = await browser.OpenAsync(served.Address, _faults);
        await page.GetByLabel("Word to find").FillAsync("connoissances");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("has not been taught");

        await ClickAsync(page, served, printings[0]);
        await page.GetByLabel("What this word says").FillAsync("connoissances");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.GetByText("Taught 7 letters from 1 lesson")).ToBeVisibleAsync();
        await page.GetByLabel("Word to find").FillAsync("connoissances");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator(".example")).ToBeHiddenAsync();
        Region[] matches = await MatchesAsync(page);

        Assert.Contains(matches, match => printings[1..].Any(match.IsSamePlace));
        using var book = BookIndex.Open(_scratch["book.akin"]);
        Assert.Equal("connoissances", Assert.Single(book.Lessons).Text);
    }

    [Fact]
    public async Task A_word_is_typed_with_no_lesson_and_its_case_goes_into_the_address_and_the_drawing()
    {
        await using Served served = await Served.StartAsync([small.Index]);
        IPage page = await browser.OpenAsync(served.Address, _faults);
        await Expect(page.GetByText("needs no lesson")).ToBeVisibleAsync();
        await page.GetByLabel("Word to find").FillAsync("garden");
        await page.Keyboard.PressAsync("Enter");
        Region[] matches = await MatchesAsync(page);
        Assert.All(small.Places("Garden", "garden"), word => Assert.Contains(matches, word.IsSamePlace));

        await page.RunAndWaitForResponseAsync(
            () => page.GetByLabel("Match case").CheckAsync(), new Regex("search.*matchCase=true"));
        IPage bookmark = await browser.OpenAsync(new(page.Url), _faults);
        await Expect(bookmark.GetByLabel("Match case")).ToBeCheckedAsync();
        await bookmark.RunAndWaitForResponseAsync(
            () => bookmark.GetByText("Why?").First.ClickAsync(), new Regex("explanation.*matchCase=true"));
        await Expect(bookmark.Locator("dialog figcaption")).ToContainTextAsync("CTC");
    }

    [Fact]
    public async Task A_lesson_from_right_to_left_is_saved_and_the_search_runs_again_once_it_is_learned()
    {
        File.Copy(small.Index, _scratch["book.akin"]);
        await using Served served = await Served.StartAsync([_scratch["book.akin"]]);
        IPage page = await browser.OpenAsync(served.Address, _faults);
        await ClickAsync(page, served, small.Places("harbour")[0]);
        ILocator lesson = page.GetByLabel("What this word says"), query = page.GetByLabel("Word to find");
        await lesson.FillAsync("ميناء");
        await query.FillAsync("ميناء");
        await Expect(lesson).ToHaveCSSAsync("direction", "rtl");
        await Expect(query).ToHaveCSSAsync("direction", "rtl");

        await page.RunAndWaitForResponseAsync(
            () => lesson.PressAsync("Enter"), new Regex(@"search\?at="), new() { Timeout = 120_000 });
        await Expect(page.Locator(".saved")).ToContainTextAsync("ميناء");
        await Expect(page.GetByText("Taught 5 letters from 1 lesson")).ToBeVisibleAsync();
        await Expect(page.Locator(".learning progress")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task The_keyboard_and_a_dragged_box_ask_too_and_hits_export()
    {
        await using Served served = await Served.StartAsync([samples.Index]);
        IPage page = await browser.OpenAsync(served.Address, _faults);
        await Expect(page.Locator(".box.taught").First).ToBeAttachedAsync();
        await page.GetByRole(AriaRole.Application).FocusAsync();
        foreach (string key in new[] { "ArrowRight", "ArrowRight", "ArrowRight", "+", "Enter" })
        {
            await page.Keyboard.PressAsync(key);
        }

        await Expect(page.GetByLabel("What this word says")).ToHaveValueAsync(samples.Pages[0].Words[2].Text);

        await page.Keyboard.PressAsync("PageDown");
        await Expect(page.Locator(".rail [aria-current=page]")).ToContainTextAsync(Samples.SecondPage);
        Region word = samples.Common.First(place => place.Page == Samples.SecondPage);
        await page.Keyboard.DownAsync("Shift");
        await MoveAsync(page, served, word);
        await page.Mouse.DownAsync();
        await MoveAsync(page, served, word with { X = word.Box.Right, Y = word.Box.Bottom });
        await page.Mouse.UpAsync();
        await page.Keyboard.UpAsync("Shift");
        await Expect(page.Locator(".box.asked")).ToBeVisibleAsync();
        Assert.Equal(samples.Common.Count(), (await MatchesAsync(page)).Length);

        IDownload table = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Export CSV").ClickAsync());
        string[] rows = File.ReadAllLines(await table.PathAsync());
        Assert.Equal(samples.Common.Count(), rows.Count(row => row.EndsWith("true", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task A_page_of_a_PDF_opens_by_its_number_and_its_words_can_be_clicked()
    {
        using (var book = BookIndex.OpenOrCreate(_scratch["book.akin"]))
        {
            string all = Binder.Bind(_scratch["all.pdf"], [.. Enumerable.Repeat(Binder.Blank(), 9), samples.Pages[1].Image]);
            book.Add([all], null, Samples.Fast);
        }

        await using Served served = await Served.StartAsync([_scratch["book.akin"]]);
        IPage page = await browser.OpenAsync(served.Address, _faults);
        await page.GetByLabel("Page number").FillAsync("10");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator(".rail [aria-current=page]")).ToContainTextAsync("all.pdf#10");
        Region word = samples.Common.First(place => place.Page == Samples.SecondPage) with { Page = "all.pdf#10" };
        await ClickAsync(page, served, word);

        Assert.Contains(await MatchesAsync(page), word.IsSamePlace);
    }

    [Theory, InlineData(1360), InlineData(390)]
    public async Task A_dropped_digit_gets_its_label_and_its_explanation(int width)
    {
        await using Served served = await Served.StartAsync([samples.Model]);
        IPage page = await browser.OpenAsync(served.Address, _faults, width);
        IJSHandle dropped = await page.EvaluateHandleAsync(
            """
            digit => {
              const transfer = new DataTransfer();
              transfer.items.add(new File([Uint8Array.from(atob(digit), letter => letter.charCodeAt())], "<b>seven.png"));
              transfer.items.add(new File(["no image"], "notes.txt"));
              return transfer;
            }
            """,
            Convert.ToBase64String(File.ReadAllBytes(samples.Digit(7))));
        await page.Locator(".drop").DispatchEventAsync("drop", new { dataTransfer = dropped });

        await Expect(page.GetByText("1 of 2 images classified, 1 skipped")).ToBeVisibleAsync();
        await Expect(page.Locator(".verdict")).ToHaveTextAsync(Samples.HostileLabel);
        await Expect(page.Locator(".drawing img"))
            .ToHaveAttributeAsync("alt", new Regex(@"<b>seven.png aligned with 7/.*\d+ matched.*Rotation"));
        await Expect(page.Locator(".drawing img")).ToHaveJSPropertyAsync("naturalWidth", 720);
        await Expect(page.Locator(".drawing figcaption")).ToContainTextAsync(new Regex(@"\d+ matched.*Rotation"));
        Assert.True(await page.Locator("main").EvaluateAsync<bool>("main => main.scrollWidth <= main.clientWidth"));

        IDownload table = await page.RunAndWaitForDownloadAsync(() => page.GetByText("Export CSV").ClickAsync());
        Assert.StartsWith($"<b>seven.png,'{Samples.HostileLabel},", File.ReadAllLines(await table.PathAsync())[1]);
    }

    private static Region[] Printings(string text) =>
        [.. Transcription.Read(SharedData.Locate("books/borrdisc/words.tsv"))
            .Where(word => word.Text == text).Select(word => word.Region)];

    private static async Task<Region[]> MatchesAsync(IPage page)
    {
        await Expect(page.Locator(".results:not([aria-busy]) .matches")).ToBeVisibleAsync();
        ILocator hits = page.Locator(".matches .hit");
        string[] places = await hits.EvaluateAllAsync<string[]>("all => all.map(hit => hit.dataset.place)");
        return Array.ConvertAll(places, Region.Parse);
    }

    private static async Task MoveAsync(IPage page, Served served, Region point)
    {
        JsonElement image = (await served.AskAsync($"{IiifAddresses.ImagePath("book", point.Page)}/info.json")).Json;
        int width = image.GetProperty("width").GetInt32();
        await Expect(page.GetByText("Loading the page")).ToBeHiddenAsync();
        LocatorBoundingBoxResult sheet = await page.Locator(".sheet").BoundingBoxAsync();
        await page.Mouse.MoveAsync(sheet.X + (point.X * sheet.Width / width), sheet.Y + (point.Y * sheet.Width / width));
    }

    private static async Task ClickAsync(IPage page, Served served, Region word)
    {
        await Expect(page.Locator(".whole")).ToBeVisibleAsync();
        await MoveAsync(page, served, new Region(word.Page, word.X + (word.Width / 2), word.Y + (word.Height / 2)));
        await page.Mouse.DownAsync();
        await page.Mouse.UpAsync();
    }

    private Task<Served> ServeRealBookAsync()
    {
        using (var book = BookIndex.OpenOrCreate(_scratch["book.akin"]))
        {
            book.Add([SharedData.Locate("books/borrdisc/scans")], null, Samples.Fast);
        }

        return Served.StartAsync([_scratch["book.akin"]]);
    }
}
