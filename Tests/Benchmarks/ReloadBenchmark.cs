using System.Diagnostics;
using System.Numerics;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Support.LiveGame;

namespace AssetPipeline.Benchmarks;

/// <summary>From the end of a save to the frame that draws it, in a game that does nothing else. No save is in the cache.</summary>
internal static class ReloadBenchmark
{
    private const int Saves = 6;
    private const string FirstTexel = "uniform sampler2D albedo; void main() { color = texelFetch(albedo, ivec2(0), 0); }";

    public static void Run()
    {
        Raster large = ImageReader.Read(
            Corpus.PathOf("models/avocado/Avocado_baseColor.png"), allowOversize: false, CancellationToken.None);
        Console.WriteLine(
            "| Saved | First save, ms | Its processor time | Later saves, "
                + "median ms | Their processor time | Idle `assetpipe`, % of a core |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        Row("A shader", null);
        Row("A shader that filters a `Runs` texture", null, "Compression=Runs");
        Row("A shader that filters a `Residual` texture", null, "Compression=Residual");
        Row("A shader that filters a `Quilt` texture", null, "Compression=Quilt Size=1024");
        Row("A PNG of 2048², BC1", large);
        Row("The same, BC7 `Best`: its stand-in", large, "Compression=BC7 Quality=Best");
        Row("The same, lossy `Runs`: its stand-in", large, "Compression=Runs MinPsnr=40");
        Row("A PNG of 256², one of 1,000 textures", Pictures.Noise(256, 256), others: 999);
    }

    private static void Row(string name, Raster? picture, string metadata = "", int others = 0)
    {
        using var game = new LiveGame();
        byte[] first = picture is null ? File.ReadAllBytes(Corpus.PathOf("maps/thames.png"))
            : metadata.Length > 0 ? Png(Red)
            : Marked(picture, Red, 0);
        TextureHandle[] images =
        [
            game.Texture("a.png", first, metadata),
            .. Enumerable.Range(0, others).Select(i => game.Texture($"more/{i / 50}/{i}.png", Png(White))),
        ];
        var program = game.Shader("s", picture is null ? Tinted(Red) : FirstTexel);
        LiveShader shader = GLThread.Run(() => game.Assets.Load(program).With(Array.ConvertAll(images, game.Assets.Load)[0]));
        game.Start();
        game.UntilShown(Red, shader);
        using var watcher = Process.GetProcessById(game.Assets.HotReload!.Watcher!.Id);
        Thread.Sleep(3000);
        TimeSpan used = watcher.TotalProcessorTime;
        Thread.Sleep(4000);
        double idle = (watcher.TotalProcessorTime - used).TotalSeconds / 4;

        List<double> times = [], work = [];
        for (int save = 1; save <= Saves; save++)
        {
            Vector4 color = save % 2 == 1 ? Green : Blue;
            _ = picture is null
                ? game.Folder.Write("s.frag", Fragment(Tinted(color)))
                : game.Folder.Write("a.png", Marked(picture, color, save));
            (long start, TimeSpan before) = (Stopwatch.GetTimestamp(), watcher.TotalProcessorTime + Environment.CpuUsage.TotalTime);
            game.UntilShown(color, shader);
            times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            work.Add((watcher.TotalProcessorTime + Environment.CpuUsage.TotalTime - before).TotalMilliseconds);
            Thread.Sleep(500);
        }

        Console.WriteLine($"| {name} | {times[0]:0} | {work[0]:0} | {Later(times):0} | {Later(work):0} | {100 * idle:0.0} |");
    }

    private static double Later(List<double> figures) => figures.Skip(1).Order().ElementAt((Saves - 1) / 2);

    // The read adds too little to see, but the driver must compile it. The noise keeps the code out of the driver's cache.
    private static string Tinted(Vector4 color) => FormattableString.Invariant($$"""
        uniform sampler2D albedo;
        void main() { color = vec4({{color.X}}, {{color.Y}}, {{color.Z}}, 1) + {{Random.Shared.NextSingle() / 99}} * texture(albedo, uv); }
        """);

    // The first block has the colour to wait for, and the last texel makes the file a new one.
    private static byte[] Marked(Raster picture, Vector4 color, int save)
    {
        for (int y = 0; y < 4; y++)
        {
            picture.Texels.Slice(y * picture.Width, 4).Fill(Solid(color).Texels[0]);
        }

        picture.Texels[^1] = Pictures.Rgba(save, 0, 0);
        return PngFile.Write(picture);
    }
}
