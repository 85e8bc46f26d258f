using AssetPipeline.Codecs;
using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Options;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler;

public class TextureOptionsTests
{
    [Theory]
    [InlineData("Usage=Colour", "AP2001", "Usage=\"Colour\" is not valid. Use Color, Normal or Data.")]
    [InlineData("Usage=1", "AP2001", "Color, Normal or Data")]
    [InlineData("Wrap=Repeat,Clamp", "AP2001", "Repeat, Clamp or Mirror")]
    [InlineData("Compression=DXT1", "AP2001", "Auto, None, BC1")]
    [InlineData("Mipmaps=yes", "AP2001", "true or false")]
    [InlineData("Anisotropy=17", "AP2001", "from 1 to 16")]
    [InlineData("MinPsnr=45,5", "AP2001", "a point for decimals")]
    [InlineData("MinPsnr=NaN", "AP2001", "above 0")]
    [InlineData("BitsPerTexel=0", "AP2001", "above 0")]
    [InlineData("AlphaCutoff=128", "AP2001", "from 0 to 1")]
    [InlineData("MaxSize=99999999999", "AP2001", "from 1 to 16384")]
    [InlineData("Compression=Runs Palette=0", "AP2001", "Auto, None or a colour count")]
    [InlineData("MinPsnr=40 MaxError=3", "AP2002", "MinPsnr and MaxError")]
    [InlineData("Compression=BC1 Palette=16", "AP2003", "Runs")]
    [InlineData("Size=512", "AP2003", "MaxSize scales an image down")]
    [InlineData("Compression=BC1 Recipe=a.png", "AP2003", "options of Quilt")]
    [InlineData("Compression=Quilt Seed=3", "AP2005", "Size=\"4096\"")]
    [InlineData("Compression=Quilt", "AP2005", "Size=\"4096\"")]
    [InlineData("Compression=Quilt Size=64x64x64", "AP2001", "4096x2048")]
    [InlineData("Compression=Quilt Size=16385", "AP2001", "from 1 to 16384")]
    public void A_wrong_value_gets_a_code_and_the_valid_values(string metadata, string code, string text)
    {
        AssetException error = Assert.Throws<AssetException>(() => Item.Options(metadata));

        Assert.Equal(code, error.Code);
        Assert.Contains(text, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "Compression=auto Quality=NORMAL Mipmaps=True Filter= Unknown=1")]
    [InlineData("Wrap=Clamp", "wrapv=clamp wrapu=clamp")]
    [InlineData("MinPsnr=45", "MinPsnr=45.00")]
    [InlineData("Compression=Quilt Size=512", "Compression=Quilt Size=512X512 Seams=cut Seed=0")]
    public void Metadata_that_means_the_same_has_one_cache_key(string first, string second) =>
        Assert.Equal(Item.Options(first).CacheKey, Item.Options(second).CacheKey);

    [Fact]
    public void Every_option_reaches_the_cache_key()
    {
        string[] samples = ["Data", "Best", "None", "Nearest", "Clamp", "Feather", "true", "false", "0.5", "7"];
        TextureOptions defaults = new();

        Assert.All(
            TextureMetadata.All,
            option => Assert.Contains(samples, value => option.TryApply(defaults, value) is { } set && set.CacheKey != defaults.CacheKey));
    }

    [Fact]
    public void An_option_for_one_axis_or_one_filter_overrides_the_general_one() => Assert.Equal(
        new Sampling(Filter.Nearest, Filter.Linear, Wrap.Mirror, Wrap.Clamp, 8),
        Item.Options("WrapU=Mirror MinFilter=Linear Wrap=Clamp Filter=Nearest Anisotropy=8").Sampling);

    [Theory]
    [InlineData(32, "PatchSize=64")]
    [InlineData(32, "PatchSize=16 Overlap=15")]
    [InlineData(2049, "")]
    public void A_sample_that_does_not_suit_its_patches_gets_a_code(int width, string metadata) => Assert.Equal(
        "AP2006",
        Assert.Throws<AssetException>(() => Item.Compile(Pictures.Noise(width, 32), "Compression=Quilt Size=256 " + metadata)).Code);

    [Fact]
    public void Pixel_art_is_not_compressed_by_default() =>
        Assert.Equal(Compression.None, Item.Compile(Pictures.Noise(8, 8), "Filter=Nearest").Compression);

    [Theory]
    [InlineData("MinPsnr=60")]
    [InlineData("MaxError=1")]
    [InlineData("BitsPerTexel=3")]
    public void A_target_out_of_reach_names_one_that_can_be_met(string target)
    {
        Raster noise = Pictures.Noise(21, 13);

        AssetException error = Assert.Throws<AssetException>(() => Item.Compile(noise, "Compression=BC1 " + target));

        Assert.Equal("AP2004", error.Code);
        string nearest = error.Message.Split(' ')[^1].TrimEnd('.').Replace("\"", "", StringComparison.Ordinal);
        Assert.StartsWith(target.Split('=')[0], nearest, StringComparison.Ordinal);
        Assert.Equal(Compression.BC1, Item.Compile(noise, "Compression=BC1 " + nearest).Compression);
    }
}
