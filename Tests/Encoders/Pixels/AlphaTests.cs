using System.Numerics;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Support.Pictures;

namespace AssetPipeline.Tests.Encoders.Pixels;

public class AlphaTests
{
    // An orange disc on transparent black, which touches the left and top edges but not the others.
    private static readonly Raster Sprite = Paint(
        150, 70, (x, y) => ((x - 20) * (x - 20)) + ((y - 20) * (y - 20)) < 600 ? Rgba(255, 128, 0) : 0);

    [Theory]
    [InlineData("Wrap=Repeat", 1)]
    [InlineData("Wrap=Repeat", 0.31)]
    [InlineData("Wrap=Clamp", 3)]
    [InlineData("Wrap=Mirror MaxSize=64", 1)]
    public void A_filtered_sprite_has_no_dark_fringe(string metadata, double zoom)
    {
        Vector4[] drawn = TextureProbe.Draw(
            Item.Compile(Sprite, "Compression=None " + metadata), (int)(151 * zoom), (int)(71 * zoom), "at(uv * 1.5 - 0.25)");

        Vector4[] edge = [.. drawn.Where(texel => texel.W is > 0.01f and < 0.99f)];
        Assert.NotEmpty(edge);
        Assert.InRange(MaxDifference([.. edge.Select(texel => new Vector4(1, 128 / 255f, 0, texel.W))], edge), 0, 2);
    }

    [Fact]
    public void Colour_is_weighted_by_alpha_unless_alpha_is_data()
    {
        Raster pair = Paint(2, 1, (x, _) => x == 0 ? Rgba(255, 0, 0) : Rgba(0, 255, 0, 0));

        Assert.Equal(Rgba(255, 0, 0), Item.Levels(pair).Levels[1].Texels[0] | 0xFF000000);
        Assert.Equal(Rgba(188, 188, 0, 128), Item.Levels(pair, "Alpha=Data").Levels[1].Texels[0]);
        Assert.Equal(pair.Bytes, Item.Levels(pair, "Alpha=Data").Levels[0].Bytes);
        Assert.Equal(pair.Bytes, Item.Levels(pair, "Usage=Data").Levels[0].Bytes);
    }

    [Theory]
    [InlineData("", 51, 20)]
    [InlineData("Srgb=true", 124, 44)]
    public void Premultiplying_happens_in_the_space_that_the_shader_sees(string metadata, int red, int green)
    {
        IReadOnlyList<Raster> levels = Item.Levels(Paint(2, 2, (_, _) => Rgba(255, 100, 0, 51)), "Alpha=Premultiply " + metadata).Levels;

        Assert.All(levels, level => Assert.Equal(Rgba(red, green, 0, 51), level.Texels[0]));
        Assert.Equal(0u, Item.Levels(Paint(1, 1, (_, _) => Rgba(255, 255, 255, 0)), "Alpha=Premultiply " + metadata).Levels[0].Texels[0]);
    }

    [SkippableTheory]
    [InlineData(0.5, "Compression=None")]
    [InlineData(0.2, "Compression=None")]
    [InlineData(0.85, "Compression=None Alpha=Premultiply")]
    [InlineData(0.5, "Compression=Auto")]
    [InlineData(0.5, "Compression=BC1")]
    [InlineData(0.3, "Compression=BC1")]
    [InlineData(0.3, "Compression=BC3")]
    [InlineData(0.85, "Compression=BC3 Quality=Fast")]
    [InlineData(0.5, "Compression=BC7")]
    [InlineData(0.3, "Compression=BC7 Quality=Fast")]
    public void AlphaCutoff_keeps_the_coverage_of_grass_down_to_16_texels(double cutoff, string metadata)
    {
        Raster grass = Corpus.Read("materials/grass_billboard.png");
        double Coverage(Raster raster) => Normalized(raster).Average(texel => texel.W >= cutoff ? 1.0 : 0);

        StoredTexture kept = Item.Compile(grass, FormattableString.Invariant($"AlphaCutoff={cutoff} {metadata}"));

        for (int level = 0; Math.Max(kept.Info.LevelWidth(level), kept.Info.LevelHeight(level)) >= 16; level++)
        {
            Assert.InRange(Coverage(kept.Decode(level)) / Coverage(grass), 0.98, 1.02);
        }
    }

    [Fact]
    public void Thin_blades_vanish_from_small_levels_unless_AlphaCutoff_is_set()
    {
        Raster blades = Paint(64, 64, (x, _) => Rgba(0, 200, 0, x % 4 == 0 ? 255 : 0));
        int Passing(string metadata) => Item.Levels(blades, metadata).Levels[2].Texels.ToArray().Count(texel => texel >> 24 >= 128);

        Assert.Equal(0, Passing(""));
        Assert.Equal(64, Passing("AlphaCutoff=0.5"));
    }
}
