using PuppeteerSharp;

namespace AssetPipeline.Tests.Compiler.Report;

/// <summary>The machine's Chromium, or the browser that <c>CHROME_PATH</c> names, without a window or a network.</summary>
internal static class Chromium
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    public static Task<IBrowser> Launch() => Puppeteer.LaunchAsync(new()
    {
        ExecutablePath = Environment.GetEnvironmentVariable("CHROME_PATH")
            ?? Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator)
                .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists)
            ?? throw new PlatformNotSupportedException("Chromium is not on the path. Run 'build/setup.sh test', or set CHROME_PATH."),
        DefaultViewport = new() { Width = 1440, Height = 900 },
        Timeout = 120_000,

        // Chromium refuses to start its sandbox as root.
        Args =
        [
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
        ],
    });

    /// <summary>Clicks, and waits until the viewer has drawn what that asks for.</summary>
    public static async Task Press(this IPage page, string selector)
    {
        await page.ClickAsync(selector);
        await page.WaitForExpressionAsync("document.getElementById('viewer').ariaBusy !== 'true'");
    }
}
