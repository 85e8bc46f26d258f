using System.Numerics;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;

namespace AssetPipeline.Benchmarks;

/// <summary>
/// Draws the enlarged crops under docs/images on the GL driver, from the sample game's art. Each codec has a method here.
/// </summary>
internal static class DocPictures
{
    private const int Width = 256, Height = 192;

    public static void Draw()
    {
        Console.WriteLine("| Picture | Metadata | Bits per texel | PSNR, dB |");
        Console.WriteLine("| --- | --- | --- | --- |");
        Runs();
        QuiltPictures.Draw();
    }

    public static void Write(string name, Raster picture)
    {
        string file = Checkout.PathOf($"docs/images/{name}.png");
        Directory.CreateDirectory(Path.GetDirectoryName(file));
        File.WriteAllBytes(file, PngFile.Write(picture));
    }

    private static void Runs()
    {
        var map = new Crop("Maps/valley.png", 1232, 3544, 4);
        foreach ((string name, Crop crop) in (ReadOnlySpan<(string, Crop)>)
            [("map", map), ("sprites", new("Sprites/sheet.png", 60, 72, 8)), ("lake", new("Pictures/lake.png", 296, 100, 4))])
        {
            Save($"runs/{name}-source", crop, "Compression=None Filter=Nearest");
            Save($"runs/{name}-runs", crop, "Compression=Runs Filter=Nearest");
            Save($"runs/{name}-bc1", crop, "Compression=BC1 Filter=Nearest");
        }

        foreach (Filter filter in Enum.GetValues<Filter>())
        {
            Save(
                $"runs/filter-{filter.ToString().ToLowerInvariant()}",
                map with { Left = 1262, Top = 3565, Zoom = 8 },
                $"Compression=Runs Filter={filter}");
        }
    }

    /// <summary>Encodes the whole image without mip levels, prints its figures, and draws the crop over grey.</summary>
    private static void Save(string name, Crop crop, string metadata)
    {
        Raster source = ImageReader.Read(Checkout.PathOf($"SampleGame/Assets/{crop.Image}"), allowOversize: false, CancellationToken.None);
        StoredTexture stored = Item.Compile(source, $"Mipmaps=false Wrap=Clamp {metadata}");
        Vector4[] drawn = TextureProbe.Draw(
            stored,
            Width,
            Height,
            $"at((vec2({crop.Left}, {crop.Top}) + gl_FragCoord.xy / {crop.Zoom}.0) / vec2({stored.Info.Width}, {stored.Info.Height}))");
        Raster picture = Pictures.Paint(Width, Height, (x, y) =>
        {
            Vector4 texel = drawn[(y * Width) + x], color = Vector4.Round(255 * Vector4.Lerp(new(0.75f), texel, texel.W));
            return Pictures.Rgba((int)color.X, (int)color.Y, (int)color.Z);
        });

        Write(name, picture);
        Console.WriteLine($"| {name} | {metadata} | {stored.BitsPerTexel:F2} | {stored.Psnr:F1} |");
    }

    /// <summary>A part of an image, from a corner in texels, at so many pixels a texel.</summary>
    private sealed record Crop(string Image, int Left, int Top, int Zoom);
}
