using AssetPipeline.Compiler;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Support.Pictures;

namespace AssetPipeline.Tests.Encoders;

public class CodecChoiceTests
{
    [Theory]
    [InlineData("rgb", "", "BC1")]
    [InlineData("grey", "", "BC1")]
    [InlineData("rgba", "", "BC3")]
    [InlineData("rgb", "Quality=Best", "BC7")]
    [InlineData("rgba", "Quality=Best", "BC7")]
    [InlineData("rgb", "Usage=Normal Quality=Best", "BC5")]
    [InlineData("grey", "Usage=Data", "BC4")]
    [InlineData("rgb", "Usage=Data", "BC7")]
    [InlineData("rgba", "Filter=Nearest Quality=Best", "None")]
    [InlineData("rgb", "MinPsnr=10 Quality=Best", "BC1")]
    [InlineData("rgb", "MinPsnr=10 Filter=Nearest", "BC1")]
    [InlineData("grey", "MinPsnr=25", "BC4")]
    [InlineData("rgb", "MinPsnr=60", "None")]
    [InlineData("grey", "Usage=Data MinPsnr=33", "None")]
    [InlineData("rgba", "MaxError=0", "None")]
    [InlineData("rgb", "BitsPerTexel=4", "BC1")]
    [InlineData("rgb", "BitsPerTexel=31", "BC7")]
    [InlineData("rgb", "BitsPerTexel=32", "None")]
    [InlineData("grey", "Usage=Data BitsPerTexel=7.9", "BC4")]
    [InlineData("grey", "Usage=Data BitsPerTexel=8", "None")]
    public void Auto_follows_the_content_and_the_target(string content, string metadata, string expected) =>
        Assert.Equal(expected, Item.Compile(Image(content), metadata).Compression.ToString());

    [Theory]
    [InlineData("rgb", "BC1")]
    [InlineData("rgb", "BC7")]
    [InlineData("rgba", "BC3")]
    [InlineData("rgba", "BC7")]
    public void Auto_is_no_larger_than_a_format_that_meets_the_target_at_its_best(string content, string format)
    {
        StoredTexture named = Item.Compile(Image(content), $"Compression={format} Quality=Best");
        StoredTexture chosen = Item.Compile(Image(content), FormattableString.Invariant($"MinPsnr={named.Psnr - 0.001:F4}"));
        Assert.InRange(chosen.GpuBytes, 0, named.GpuBytes);
        Assert.InRange(chosen.Psnr, named.Psnr - 0.002, 99);
    }

    [Fact]
    public void A_size_that_nothing_fits_is_an_error_that_gives_the_least() =>
        Assert.Contains(
            "BitsPerTexel=\"4\"",
            Assert.Throws<AssetException>(() => Item.Compile(Image("rgb"), "BitsPerTexel=3")).Message,
            StringComparison.Ordinal);

    private static Raster Image(string content)
    {
        Raster noise = Noise(30, 18, opaque: content != "rgba");
        return content == "grey" ? Paint(30, 18, (x, y) => ((noise.Texels[(y * 30) + x] & 0xFF) * 0x010101) | 0xFF000000) : noise;
    }
}
