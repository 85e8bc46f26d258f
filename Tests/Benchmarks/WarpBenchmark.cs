using System.Diagnostics;
using System.Numerics;
using AssetPipeline.Codecs;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Encoders.Warp.Packing;
using AssetPipeline.Encoders.Warp.Shaping;
using AssetPipeline.Encoders.Warp.Texels;
using AssetPipeline.Tests.Encoders.Warp;
using AssetPipeline.Textures;

namespace AssetPipeline.Benchmarks;

internal static class WarpBenchmark
{
    private static readonly EncodeSettings Settings = new();

    public static void Gains(bool split)
    {
        Console.WriteLine(
            "| Model | Budget | Lanczos, dB | Warp, "
                + $"dB | Gain |{(split ? " Fitting | Packing | Warping | Gain in BC1 | Gain in BC7 |" : "")} Covered | Seconds |");
        Console.WriteLine(string.Concat(Enumerable.Repeat("| --- ", split ? 12 : 7)) + "|");
        List<double[]> rows = [];
        foreach (string name in new[] { "spot", "avocado", "chair", "head", "tree" })
        {
            foreach (Atlas atlas in ModelAtlases.Load(name))
            {
                var scaling = new UniformScaling(atlas, Settings);
                foreach (double budget in new[] { 0.25, 0.5 })
                {
                    long start = Stopwatch.GetTimestamp();
                    WarpedAtlas warped = AtlasWarper.Warp(atlas, new(budget, null), Settings);
                    double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
                    Shrinking lanczos = scaling.ByLanczos(budget);
                    double baseline = SurfacePoints.Psnr(lanczos.Error);
                    rows.Add([warped.SurfacePsnr - baseline, .. split ? Split(atlas, budget, scaling, lanczos, warped) : []]);
                    string covered = warped.WhyOnlyScaled is null ? $"{100 * Covered(atlas.Mesh, warped.Uvs):F0}%" : "scaled";
                    Console.WriteLine(
                        $"| {name} | {budget} | {baseline:F2} | {warped.SurfacePsnr:F2} | {Cells(rows[^1])} | {covered} | {seconds:F1} |");
                }
            }
        }

        Console.WriteLine($"| Mean | | | | {Cells(rows[0].Select((_, column) => rows.Average(row => row[column])))} | | |");
    }

    public static void Scaling()
    {
        Console.WriteLine("| 1024² to 30% | Triangles | Charts | Seconds |\n| --- | --- | --- | --- |");
        Atlas spot = ModelAtlases.Load("spot")[0];
        Time("spot", spot);
        AtlasImage[] photo = [ModelAtlases.Load("head")[0].Images[0]];
        foreach ((int charts, int quads) in new[] { (4, 20), (4, 40), (4, 80), (32, 1), (100, 1), (316, 1) })
        {
            Time("squares", new(Atlases.Squares(charts, quads), photo));
        }

        static void Time(string name, Atlas atlas)
        {
            double seconds = Timing.BestSeconds(() => AtlasWarper.Warp(atlas, new(0.3, null), Settings), leastRuns: 1);
            Console.WriteLine(
                $"| {name} | {atlas.Mesh.Areas.Length:N0} | {Charts.Find(atlas.Mesh, 1024, 1024).Length:N0} | {seconds:F1} |");
        }
    }

    // Each step is added to those before it: fitted texels, then charts packed at one scale, then the warp.
    private static double[] Split(Atlas atlas, double budget, UniformScaling scaling, Shrinking lanczos, WarpedAtlas warped)
    {
        Raster source = atlas.Images[0].Raster;
        Chart[] charts = Charts.Find(atlas.Mesh, source.Width, source.Height);
        Vector2[] positions = [.. atlas.Mesh.Uvs.Select(uv => uv * new Vector2(source.Width, source.Height) * (float)Math.Sqrt(budget))];
        var packer = new ChartPacker(atlas, charts, Settings);
        Layout layout = packer.Inflate(
            packer.Pack(positions, new bool[charts.Length], budget * atlas.Texels, ChartPacker.FullEffort), ChartPacker.FullEffort);
        double fitted = SurfacePoints.Psnr(scaling.Fitted(budget).Error);
        double packed = Psnr(layout.Uvs, TexelFit.Moved(atlas.Images[0], atlas.Mesh, layout, layout.Size, Settings));
        return
        [
            fitted - SurfacePoints.Psnr(lanczos.Error),
            packed - fitted,
            warped.SurfacePsnr - packed,
            Under(Compression.BC1),
            Under(Compression.BC7),
        ];

        double Psnr(Vector2[] uvs, Raster raster) => SurfacePoints.Psnr(scaling.Points.Error(uvs, raster));
        double Under(Compression codec) =>
            Psnr(warped.Uvs, Coded(warped.Images[0], codec)) - Psnr(lanczos.Uvs, Coded(lanczos.First, codec));
    }

    private static Raster Coded(Raster raster, Compression codec) =>
        TextureEncoder.Encode(codec, Pictures.Alone(raster), Settings).Decode();

    private static double Covered(AtlasMesh mesh, Vector2[] uvs) =>
        Enumerable.Range(0, mesh.Areas.Length).Sum(t => Math.Abs(Corners.Of(uvs, mesh.Indices, t).SignedArea));

    private static string Cells(IEnumerable<double> gains) => string.Join(" | ", gains.Select(gain => $"{gain:F2}"));
}
