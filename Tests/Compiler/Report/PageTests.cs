using System.Globalization;
using System.Text.RegularExpressions;
using AssetPipeline.Compiler.Commands;
using AssetPipeline.Textures;
using PuppeteerSharp;
using Box = PuppeteerSharp.BoundingBox;

namespace AssetPipeline.Tests.Compiler.Report;

/// <summary>The page in a real browser. Every test also fails on a console message, a dialog or a request.</summary>
public sealed class PageTests(OpenReport report) : IClassFixture<OpenReport>, IAsyncLifetime
{
    private IPage Page => report.Page;

    public Task InitializeAsync()
    {
        report.Incidents.Clear();
        return report.Load("Game");
    }

    public Task DisposeAsync()
    {
        Assert.Empty(report.Incidents);
        return Task.CompletedTask;
    }

    [Fact]
    public async Task The_table_gives_each_asset_its_figures_and_the_head_the_budget()
    {
        StoredTexture lossy = Item.Compile(OpenReport.Lossy);

        Assert.Matches(
            FormattableString.Invariant(
                $@"^lossy.png\|BC1\|24 × 40\|{lossy.GpuBytes} B\|{lossy.BitsPerTexel:F2}\|{lossy.Psnr:F2} dB\|0\.\d{{4}}\|<?[\d.]+ m?s$"),
            await Cells("lossy.png"));
        Assert.StartsWith("Geometry|Geometry|2 triangles|", await Cells("quad.gltf: Geometry"));
        Assert.StartsWith("BaseColor|BC1|8 × 8|", await Cells("quad.gltf: BaseColor"));
        Assert.StartsWith("blur|Shader|", await Cells("blur"));
        Assert.StartsWith("source changedchanged.png|", await Cells("changed.png"));
        Assert.Equal(["2.01 MB", "1.01 MB over the budget of 1.00 MB"], await Texts("#total, #budget"));

        await Choose("smallest.png");
        Assert.Equal(
            Item.Compile(Pictures.Noise(16, 16), "Compression=Smallest MinPsnr=30").Trials.Count + 1, (await Texts("#trials tr")).Length);
        Assert.Single(await Texts("#trials .chosen"));
    }

    [Fact]
    public async Task Each_column_sorts_both_ways_by_keyboard_with_blanks_last()
    {
        for (int column = 2; column <= 8; column++)
        {
            await Page.FocusAsync($"#assets th:nth-child({column}) button");
            for (int press = 0; press < 2; press++)
            {
                await Page.Keyboard.PressAsync("Enter");
                string[] cells = await Texts($"#assets tbody tr:not(.part) td:nth-child({column})");
                bool ascending = await Page.EvaluateExpressionAsync<bool>(
                    $"document.querySelector('#assets th:nth-child({column})').ariaSort === 'ascending'");
                IComparable[] values =
                    [.. cells.TakeWhile(cell => cell != "–").Select(cell => column == 2 ? cell : (IComparable)ValueOf(cell))];
                Assert.Equal(ascending ? values.Order() : values.OrderDescending(), values);
                Assert.Equal(cells.Count(cell => cell != "–"), values.Length);
            }
        }

        await Page.TypeAsync("#filter", "l");
        await Page.ClickAsync("#assets th button");
        Assert.Equal(
            ["blur", "glass.png", "large.png", "lossy.png", "quad.gltf", "smallest.png"],
            (await Texts("tr:not(.part) .name")).Except(OpenReport.HostileNames));
    }

    [Fact]
    public async Task Words_and_codecs_filter_the_rows()
    {
        await Page.TypeAsync("#filter", "BASE quad");
        Assert.Equal(["quad.gltf", "BaseColor"], await Texts(".name"));

        await report.Load("Game");
        await Page.ClickAsync("#codecs button:nth-child(2)");
        Assert.Contains("glass.png", await Texts(".name"));
        Assert.Equal(["None"], (await Texts("#assets td:nth-child(2)")).Distinct());
    }

    [Fact]
    public async Task Names_stay_text()
    {
        Assert.Subset((await Texts(".name")).ToHashSet(), OpenReport.HostileNames.ToHashSet());
        foreach (string name in OpenReport.HostileNames)
        {
            await Choose(name);
            Assert.Equal([name], await Texts("#title"));
            Assert.Equal([name, "Note=\"</script><b>\""], (await Texts("#details dd")).TakeLast(2));
        }

        Assert.Empty(await Texts("img, b"));
    }

    [Fact]
    public async Task The_slider_shows_the_sources_texels_on_its_left_and_the_results_on_its_right()
    {
        Raster source = OpenReport.Lossy, result = Item.Compile(source).Decode();
        await Choose("lossy.png");

        Assert.Equal(source.Texels.ToArray().Select((texel, i) => i % 24 < 12 ? texel : result.Texels[i]), await Shown("#compare", 24, 40));

        Box handle = await (await Page.QuerySelectorAsync("#split")).BoundingBoxAsync();
        await Drag(handle, handle.Width / 2, 0);
        Assert.Equal(source.Texels.ToArray(), await Shown("#compare", 24, 40));

        await Page.Keyboard.PressAsync("Home");
        Assert.Equal(result.Texels.ToArray(), await Shown("#compare", 24, 40));

        // The map's colours grow brighter with the error.
        uint[] map = await Shown("#errors", 24, 40);
        int[] brightness = [.. Enumerable.Range(0, map.Length).OrderBy(i => ErrorAt(source, result, i)).Select(i =>
            BitConverter.GetBytes(map[i]).Sum(channel => channel))];
        Assert.Equal(brightness.Order(), brightness);
        Assert.True(brightness[0] < brightness[^1]);
    }

    [Fact]
    public async Task Zoom_and_pan_keep_true_texels_and_the_pointer_reads_them()
    {
        Raster source = OpenReport.Lossy, result = Item.Compile(source).Decode();
        await Choose("lossy.png");
        Box canvas = await (await Page.QuerySelectorAsync("#errors canvas")).BoundingBoxAsync();
        await Page.FocusAsync("#errors canvas");
        while (await Zoom() < 32)
        {
            await Page.Keyboard.PressAsync("+");
        }

        await Drag(canvas, -5.5m * 32, 2.5m * 32);
        await Page.Mouse.MoveAsync(canvas.X + (canvas.Width / 2), canvas.Y + (canvas.Height / 2));
        int texel = (17 * 24) + 17;
        Assert.Equal(
            [$"Texel 17, 17: error {ErrorAt(source, result, texel)}\nSource {Rgb(source)}, result {Rgb(result)}"], await Texts("#readout"));
        Assert.Subset(
            source.Texels.ToArray().Concat(result.Texels.ToArray()).Append(0u).ToHashSet(),
            (await Shown("#compare", 40, 40, zoom: 10)).ToHashSet());

        await Page.Mouse.WheelAsync(0, -120);
        await Page.WaitForExpressionAsync("document.getElementById('zoom').textContent === '4800%'");

        string Rgb(Raster raster) => string.Join(' ', raster.Bytes[(4 * texel)..((4 * texel) + 3)]);
    }

    [Fact]
    public async Task Zooming_into_an_overview_leads_to_the_true_texels_of_a_crop()
    {
        await Choose("large.png");
        Assert.StartsWith("Scaled down", (await Texts("#readout"))[0]);

        await Page.Press("#pictures button:nth-child(2)");
        int[] crop =
        [
            .. Regex.Matches((await Texts("#readout"))[0], @"\d+").Select(number => int.Parse(number.Value, CultureInfo.InvariantCulture)),
        ];
        await Page.FocusAsync("#split");
        await Page.Keyboard.PressAsync("End");
        while (await Zoom() < 1)
        {
            await Page.Press("#zoom-in");
        }

        (int left, int top) = (crop[2] + (crop[0] / 2) - 150, crop[3] + (crop[1] / 2) - 100);
        uint[] shown = await Shown("#compare", 300, 200);
        Assert.Equal(Pictures.Paint(300, 200, (x, y) => OpenReport.Large.Texels[((top + y) * 2100) + left + x]).Texels.ToArray(), shown);
        Assert.True(shown.Distinct().Count() > 1000);

        await Page.Press("#pictures button");
        await Page.Press("#zoom-in");
        Assert.Equal(["2 Centre"], await Texts("#pictures [aria-pressed=true]"));
    }

    [Fact]
    public async Task Alpha_is_shown_over_a_checkerboard_unless_it_is_data()
    {
        await Choose("glass.png");

        Assert.Equal([Pictures.Rgba(200, 0, 0), 0xFFCDCBC9, 0xFFFFFFFF], (await Shown("#compare", 32, 32)).Distinct().Order());

        await Choose("masks.png");
        Assert.Equal([Pictures.Rgba(200, 0, 0)], (await Shown("#compare", 32, 32)).Distinct());
    }

    [Fact]
    public async Task A_narrow_window_shows_the_figures_without_scrolling_sideways()
    {
        ViewPortOptions wide = Page.Viewport;
        try
        {
            foreach (int width in (int[])[380, 900])
            {
                await Page.SetViewportAsync(new() { Width = width, Height = 800 });
                Assert.InRange(
                    await Page.EvaluateExpressionAsync<double>(
                        "document.querySelector('#assets td:last-child').getBoundingClientRect().right"),
                    width / 2,
                    width);
            }
        }
        finally
        {
            await Page.SetViewportAsync(wide);
        }
    }

    [Fact]
    public async Task A_thousand_assets_are_all_listed_and_unpacked_only_when_chosen()
    {
        RecordedProject project = report.NewProject("Many");
        for (int i = 0; i < 1000; i++)
        {
            project.Texture($"tile{i}.png", Pictures.Noise(8, 8, seed: i), "Mipmaps=false Quality=Fast");
        }

        ReportCommand.Run(project.Save().Folder, project.Folder + ".html");
        await Page.EvaluateExpressionOnNewDocumentAsync(
            "{ window.unpacked = 0; const decode = atob; window.atob = text => (unpacked++, decode(text)); }");
        await report.Load("Many");
        await Page.ClickAsync("#assets th button");
        Assert.Equal(Enumerable.Range(0, 1000).Select(i => $"tile{i}.png"), await Texts(".name"));
        Assert.InRange((await Texts(".thumbnail[style]")).Length, 0, 100);

        await Choose("tile987.png");
        await Page.FocusAsync("#split");
        await Page.Keyboard.PressAsync("End");
        Assert.Equal(Pictures.Noise(8, 8, seed: 987).Texels.ToArray(), await Shown("#compare", 8, 8));
        Assert.Equal(1, await Page.EvaluateExpressionAsync<int>("unpacked"));
    }

    private static int ErrorAt(Raster source, Raster result, int texel) =>
        Enumerable.Range(4 * texel, 3).Max(at => Math.Abs(source.Bytes[at] - result.Bytes[at]));

    private static double ValueOf(string cell) => cell.Split(' ') switch
    {
        ["lossless"] => double.PositiveInfinity,
        ["<1", "ms"] => 0,
        [string width, "×", string height] => ValueOf(width) * ValueOf(height),
        [string number, string unit] => ValueOf(number) * unit switch { "KB" => 1 << 10, "MB" => 1 << 20, "s" => 1000, _ => 1 },
        _ => double.Parse(cell, CultureInfo.InvariantCulture),
    };

    private Task<string[]> Texts(string selector) =>
        Page.EvaluateFunctionAsync<string[]>("s => [...document.querySelectorAll(s)].map(e => e.textContent)", selector);

    private async Task<string> Cells(string name) => string.Join('|', await Texts($"{await RowOf(name)} td"));

    private async Task<string> RowOf(string name) =>
        $"#assets tbody tr:nth-child({await Page.EvaluateFunctionAsync<int>("n => [...document.querySelectorAll('#assets td[title]')].findIndex(e => e.title === n) + 1", name)})";

    private async Task Choose(string name) => await Page.Press(await RowOf(name));

    private async Task<double> Zoom() => ValueOf((await Texts("#zoom"))[0].TrimEnd('%')) / 100;

    private async Task Drag(Box box, decimal right, decimal down)
    {
        (decimal x, decimal y) = (box.X + (box.Width / 2), box.Y + (box.Height / 2));
        await Page.Mouse.MoveAsync(x, y);
        await Page.Mouse.DownAsync();
        await Page.Mouse.MoveAsync(x + right, y + down, new() { Steps = 2 });
        await Page.Mouse.UpAsync();
    }

    /// <summary>A grid of pixels about a canvas's centre, by default one in each texel.</summary>
    private async Task<uint[]> Shown(string figure, int columns, int rows, double? zoom = null) => await Page.EvaluateFunctionAsync<uint[]>(
        """
        async (figure, columns, rows, zoom) => {
          await new Promise(resolve => requestAnimationFrame(() => setTimeout(resolve)));
          const canvas = document.querySelector(figure + " canvas"), { width, height } = canvas;
          const copy = new OffscreenCanvas(width, height).getContext("2d");
          copy.drawImage(canvas, 0, 0);
          const pixels = new Uint32Array(copy.getImageData(0, 0, width, height).data.buffer);
          const place = (side, count, i) => Math.round(side / 2 - (count * zoom) / 2) + i * zoom + (zoom >> 1);
          return Array.from({ length: columns * rows }, (_, i) => pixels[place(height, rows, Math.floor(i / columns)) * width + place(width, columns, i % columns)]);
        }
        """,
        figure,
        columns,
        rows,
        zoom ?? await Zoom());
}
