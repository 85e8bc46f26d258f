using System.Collections.Concurrent;
using AssetPipeline.Compiler.Commands;
using AssetPipeline.Textures;
using PuppeteerSharp;

namespace AssetPipeline.Tests.Compiler.Report;

/// <summary>One browser, and the report of a project with something of every kind.</summary>
public sealed class OpenReport : IAsyncLifetime, IDisposable
{
    internal static readonly string[] HostileNames =
        [
            "<script>alert(1)</script>.png",
            "<!--<script>.png",
            "\"><img src=x onerror=alert(2)>'.png",
            "a &amp;  b {{facts}} {{pictures}}.png",
            "naïve 地図 🎨\u2028.png",
        ];

    internal static readonly Raster Lossy = Pictures.Noise(24, 40),
        Large = Pictures.Paint(2100, 2000, (x, y) => x > 1800 && y is > 300 and < 500 ? Speckle(x, y) : 0xFF000000);

    private readonly ScratchFolder folder = new();
    private IBrowser browser;

    /// <summary>Console messages, script errors, dialogs, and requests beside the page's own.</summary>
    internal ConcurrentQueue<string> Incidents { get; } = [];

    internal IPage Page { get; private set; }

    public async Task InitializeAsync()
    {
        Task<IBrowser> launch = Chromium.Launch();
        RecordedProject project = NewProject("Game")
            .Texture("lossy.png", Lossy)
            .Texture("large.png", Large, "Mipmaps=false Quality=Fast")
            .Texture("glass.png", Pictures.Paint(32, 32, (x, _) => x < 16 ? 0 : Pictures.Rgba(200, 0, 0)), "Compression=None")
            .Texture("masks.png", Pictures.Paint(32, 32, (_, _) => 0x000000C8), "Compression=None Usage=Data")
            .Texture("smallest.png", Pictures.Noise(16, 16), "Compression=Smallest MinPsnr=30")
            .Texture("changed.png", Pictures.Noise(12, 12));
        project.Add("model", "quad.gltf", "", "model", new QuadModel().Save(project.Write));
        project.Add(
            "program",
            "blur",
            "",
            "comp",
            project.Write("blur.comp", "#version 430\nlayout(local_size_x = 1) in;\nvoid main() {}\n"u8.ToArray()));
        Array.ForEach(HostileNames, name => project.Texture(name, Pictures.Noise(4, 4), "Note=</script><b>"));
        project.Write("changed.png", [1]);
        ReportCommand.Run(project.Save(budget: 1 << 20).Folder, folder.PathOf("Game.html"));

        browser = await launch;
        Page = await browser.NewPageAsync();
        Page.DefaultTimeout = Page.DefaultNavigationTimeout = 120_000;
        Page.Console += (_, e) => Incidents.Enqueue(e.Message.Text);
        Page.PageError += (_, e) => Incidents.Enqueue(e.Message);
        Page.Dialog += (_, e) => Incidents.Enqueue($"{e.Dialog.Message} {e.Dialog.Dismiss()}");
        Page.Request += (_, e) =>
        {
            if (!e.Request.IsNavigationRequest && !e.Request.Url.StartsWith("data:", StringComparison.Ordinal))
            {
                Incidents.Enqueue(e.Request.Url);
            }
        };
    }

    public async Task DisposeAsync() => await (browser?.DisposeAsync() ?? default);

    public void Dispose() => folder.Dispose();

    internal RecordedProject NewProject(string name) => new(folder.PathOf(name));

    internal Task Load(string name) => Page.GoToAsync(new Uri(folder.PathOf(name + ".html")).AbsoluteUri);

    private static uint Speckle(int x, int y) => ((uint)((x * 31) + (y * y)) * 0x9E3779B1) | 0xFF000000;
}
