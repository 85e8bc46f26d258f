using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Encoders.Quilt.Synthesis;
using AssetPipeline.Textures;

namespace AssetPipeline.Benchmarks;

/// <summary>Draws the sample game's ground as Quilt makes it, from near and from afar.</summary>
internal static class QuiltPictures
{
    private const int Side = 2048, Width = 384, Height = 256;

    public static Raster Ground =>
        ImageReader.Read(Checkout.PathOf("SampleGame/Assets/Ground/pebbles.png"), allowOversize: false, CancellationToken.None);

    public static void Draw()
    {
        Raster sample = Ground, cut = Surface(Seams.Cut);
        Save("cut", cut);
        Save("feather", Surface(Seams.Feather));
        Save("far", Item.Levels(cut, "Mipmaps=true").Levels[2]);
        Save("far-tiled", Item.Levels(sample, "Mipmaps=true").Levels[2]);

        Raster Surface(Seams seams) => Synthesizer.Run(sample, new() { Width = Side, Height = Side, Seams = seams }, new()).Render(sample);
    }

    // The picture is centred on the corner where four copies meet.
    private static void Save(string name, Raster image)
    {
        Raster picture = Pictures.Paint(
            Width,
            Height,
            (x, y) => image.Texels[((y + Side - (Height / 2)) % image.Height * image.Width) + ((x + Side - (Width / 2)) % image.Width)]);
        DocPictures.Write($"quilt/{name}", picture);
    }
}
