using Microsoft.Playwright;

namespace Hospital.Tests.Harness;

/// <summary>Debian's Chromium, or the one that <c>CHROMIUM</c> names.</summary>
public sealed class Browser : IAsyncLifetime
{
    /// <summary>Tests in a browser run alone, because one of them holds the board to a second.</summary>
    public const string Collection = "browser";

    private IPlaywright? _playwright;
    private IBrowser? _chromium;

    public async ValueTask InitializeAsync()
    {
        _playwright = await Playwright.CreateAsync();
        _chromium = await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? "/usr/bin/chromium",
            Args = ["--no-proxy-server"],
        });
    }

    public Task<IBrowserContext> OpenAsync(Uri server) => _chromium!.NewContextAsync(new() { BaseURL = $"{server}" });

    public async ValueTask DisposeAsync()
    {
        await (_chromium?.DisposeAsync() ?? ValueTask.CompletedTask);
        _playwright?.Dispose();
    }
}

[CollectionDefinition(Browser.Collection, DisableParallelization = true)]
public sealed class InBrowser : ICollectionFixture<Browser>;
