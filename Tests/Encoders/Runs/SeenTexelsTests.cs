using System.Numerics;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Encoders.Runs.RunsSamples;

namespace AssetPipeline.Tests.Encoders.Runs;

public class SeenTexelsTests
{
    [Theory]
    [InlineData(false, 0)]
    [InlineData(true, 0)]
    [InlineData(true, 0.5)]
    [InlineData(true, 1.5)]
    public void A_white_sprite_over_hidden_noise_is_filtered_without_a_fringe(bool mipmaps, double lod)
    {
        MipChain chain = MipChains.Prepare(Sprite(), new PixelOptions { Mipmaps = mipmaps }, new Sampling(), new EncodeSettings());
        Vector4[] drawn = TextureProbe.Draw(Encode(chain), 500, 400, FormattableString.Invariant($"atLod(uv, {lod:F1})"));

        Assert.Contains(drawn, pixel => pixel.W is > 0.1f and < 0.9f);
        Assert.InRange(255 * drawn.Max(pixel => pixel.W * (1 - Math.Min(pixel.X, Math.Min(pixel.Y, pixel.Z)))), 0, 1);
    }

    [Fact]
    public void Colour_that_nothing_shows_costs_nothing()
    {
        MipChain chain = MipChains.Prepare(Sprite(), new PixelOptions { Mipmaps = false }, new Sampling(), new EncodeSettings());
        Assert.InRange(Encode(chain).BitsPerTexel, 0, 0.8);
    }

    [Theory]
    [InlineData((int)AlphaMode.Data)]
    [InlineData((int)AlphaMode.Premultiply)]
    public void Colour_under_zero_alpha_is_kept_unless_alpha_is_straight(int alpha)
    {
        Raster raster = Sprite();
        Assert.Equal(
            raster.Bytes,
            Encode(new MipChain(new TextureInfo(raster.Width, raster.Height, 1) { Alpha = (AlphaMode)alpha }, [raster])).Decode().Bytes);
    }

    // One disc lies inside, and two touch the edges that wrap around.
    private static Raster Sprite()
    {
        Raster noise = Pictures.Noise(125, 99);
        return Pictures.Paint(
            125,
            99,
            (x, y) =>
                In(x - 60, y - 50) || In(x - 112, y - 30) || In(x - 30, y - 12) ? uint.MaxValue : noise.Texels[(y * 125) + x] & 0xFFFFFF);

        static bool In(int x, int y) => (x * x) + (y * y) < 165;
    }
}
