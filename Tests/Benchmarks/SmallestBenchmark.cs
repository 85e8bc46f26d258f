using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Encoders.Smallest;
using AssetPipeline.Textures;

namespace AssetPipeline.Benchmarks;

internal static class SmallestBenchmark
{
    private static readonly Target[] Targets =
    [
        new(TargetKind.MinPsnr, 40),
        new(TargetKind.MinPsnr, 48),
        new(TargetKind.MaxError, 4),
        new(TargetKind.BitsPerTexel, 4),
        Target.Lossless,
    ];

    public static void BesideTheWinner()
    {
        Console.WriteLine(
            "| With mip levels, one thread | Target | Winner | Winner alone, s | Smallest, s | Ratio | Also encoded in full |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        Rows("2048² of photos", Collage("photos", 2048, 512, 512));
        Rows("4096² of maps", Collage("maps", 4096, 845, 309));
    }

    private static void Rows(string label, Raster image)
    {
        MipChain chain = MipChains.Prepare(image, new PixelOptions(), new Sampling(), new());
        foreach (Target target in Targets)
        {
            var settings = new EncodeSettings { Target = target, Threads = 1 };
            StoredTexture chosen = null;
            double all = Timing.BestCpuSeconds(() => chosen = SmallestSearch.Encode(chain, settings), leastRuns: 2);
            double alone = Timing.BestCpuSeconds(() => CodecChoice.Encode(chosen.Compression, chain, settings), leastRuns: 2);
            var others = chosen.Trials.Where(trial => trial.Outcome is > TrialOutcome.Chosen and < TrialOutcome.SampleLarger)
                .Select(trial => trial.Compression);
            Console.WriteLine(
                $"| {label} | `{target}` | {chosen.Compression} | {alone:F2} "
                    + $"| {all:F2} | {all / alone:F2} | {string.Join(", ", others)} |");
        }
    }

    // A folder's images in turn, each time from another place and mirrored every other round, so that few blocks repeat.
    private static Raster Collage(string folder, int side, int cellWidth, int cellHeight)
    {
        Raster[] images = [.. Corpus.Names(folder).Select(Corpus.Read)];
        return Pictures.Paint(side, side, (x, y) =>
        {
            (int round, int index) = Math.DivRem((y / cellHeight * ((side + cellWidth - 1) / cellWidth)) + (x / cellWidth), images.Length);
            Raster image = images[index];
            int left = round * 83 % (image.Width - cellWidth + 1), top = round * 131 % (image.Height - cellHeight + 1);
            return image.Texels[((top + (y % cellHeight)) * image.Width) + left
                + (round % 2 == 0 ? x % cellWidth : cellWidth - 1 - (x % cellWidth))];
        });
    }
}
