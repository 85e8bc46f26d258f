using SixLabors.ImageSharp;
using SixLabors.ImageSharp.Formats.Png;
using SixLabors.ImageSharp.PixelFormats;

namespace SampleGame.Art;

/// <summary>A function from a texel to its straight RGBA, from 0 to 1.</summary>
internal sealed record Picture(int Width, int Height, PngColorType Channels, Func<int, int, Vector4> Texel)
{
    public PngFilterMethod Filter { get; init; } = PngFilterMethod.Adaptive;

    public void Save(string path)
    {
        using var image = new Image<Rgba32>(Width, Height);
        Parallel.For(0, Height, y =>
        {
            for (int x = 0; x < Width; x++)
            {
                image[x, y] = new Rgba32(Texel(x, y));
            }
        });
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        image.SaveAsPng(path, new PngEncoder { ColorType = Channels, BitDepth = PngBitDepth.Bit8, FilterMethod = Filter });
    }
}
