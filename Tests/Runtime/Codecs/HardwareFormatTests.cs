using System.Numerics;
using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Tests.Runtime.Shaders;
using AssetPipeline.Textures;
using OpenTK.Graphics.OpenGL4;
using static AssetPipeline.Tests.Support.Pictures;

namespace AssetPipeline.Tests.Runtime.Codecs;

public class HardwareFormatTests
{
    private const int Side = ShaderBench.Side;
    private const string Plain = "uniform sampler2D s; void main() { color = texture(s, uv); }";

    public static TheoryData<string, string> Formats => new()
    {
        { "rgba", "Compression=BC3" },
        { "rgba", "Compression=BC3 Srgb=true" },
        { "grey", "Compression=BC4" },
        { "grey", "Compression=BC4 Srgb=true" },
        { "normal", "Compression=BC5 Usage=Normal" },
        { "red and green", "Compression=BC5 Usage=Data" },
        { "grey and alpha", "Compression=BC5" },
        { "grey and alpha", "Compression=BC5 Srgb=true" },
        { "rgb", "Compression=YCoCg" },
        { "rgb", "Compression=YCoCg Srgb=true" },
    };

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_plain_read_gives_what_it_does_without_compression(string content, string metadata) => ShaderBench.Run(bench =>
    {
        StoredTexture stored = Item.Compile(Image(content), metadata);
        GpuTexture texture = bench.Upload(stored),
            exact = bench.Upload(
                Item.Compile(Image(content), metadata.Replace(stored.Compression.ToString(), "None", StringComparison.Ordinal)));
        foreach (int version in new[] { 330, 450 })
        {
            (TestShader shader, Action<GpuTexture>[] slots) = bench.LoadWithSlots(("frag", ShaderBench.Fragment(Plain, version)));
            slots[0](exact);
            Vector4[] expected = bench.Draw(shader);
            slots[0](texture);
            Assert.InRange(MaxDifference(expected, bench.Draw(shader)), 0, 8);
            Assert.Equal(stored.GpuBytes, texture.GpuBytes);

            // With the program that has no decoder, as a game's own shader would.
            slots[0](exact);
            shader.Use();
            bench.Upload(stored).Bind(0);
            Assert.InRange(MaxDifference(expected, bench.Draw()), 0, 8);
        }
    });

    [Theory]
    [InlineData("normal", "Compression=BC5 Usage=Normal")]
    [InlineData("rgb", "Compression=YCoCg Srgb=true")]
    public void BindStored_gives_the_stored_channels_and_expands_nothing(string content, string metadata) => ShaderBench.Run(bench =>
    {
        StoredTexture stored = Item.Compile(Image(content), metadata);
        GpuTexture texture = bench.Upload(stored);
        bench.LoadWithSlots(("frag", ShaderBench.Fragment(Plain))).Shader.Use();
        texture.BindStored(0);
        Assert.InRange(MaxDifference(PlaneDecoder.Decode(stored.Pixels, 0), bench.Draw()), 0, 2.01);
        Assert.Equal(stored.GpuBytes, texture.GpuBytes);
    });

    [Theory]
    [InlineData("rgb", "Compression=BC1 Srgb=true")]
    [InlineData("rgba", "Compression=BC3")]
    [InlineData("rgba", "Compression=BC3 Srgb=true")]
    [InlineData("rgb", "Compression=YCoCg Srgb=true")]
    public void A_format_that_the_driver_lacks_is_expanded_and_looks_the_same(string content, string metadata) => ShaderBench.Run(bench =>
    {
        StoredTexture stored = Item.Compile(Image(content), metadata);
        (TestShader shader, Action<GpuTexture>[] slots) = bench.LoadWithSlots(("frag", ShaderBench.Fragment(Plain)));
        slots[0](bench.Upload(stored));
        Vector4[] expected = bench.Draw(shader);

        bench.Graphics.Capabilities = bench.Graphics.Capabilities with { S3tc = false, S3tcSrgb = false };
        GpuTexture expanded = bench.Upload(stored);
        slots[0](expanded);

        Assert.InRange(MaxDifference(expected, bench.Draw(shader)), 0, 4);
        GL.GetTexLevelParameter(TextureTarget.Texture2D, 0, GetTextureParameter.TextureCompressed, out int compressed);
        Assert.Equal((0, 4 * stored.Info.TexelCount), (compressed, expanded.GpuBytes));
    });

    [Fact]
    public void Between_YCoCg_blocks_of_different_scales_the_colour_goes_steadily_from_one_to_the_other()
    {
        StoredTexture stored = Item.Compile(
            Paint(8, 4, (x, _) => x < 4 ? Rgba(250, 125, 0) : Rgba(115, 125, 135)), "Compression=YCoCg Wrap=Clamp Mipmaps=false");
        Vector4[] drawn = TextureProbe.Draw(stored, 128, 1);
        Assert.All(drawn, texel => Assert.InRange(texel.X * 255, 113, 252));
        Assert.All(drawn, texel => Assert.InRange(texel.Y * 255, 123, 127));
        Assert.All(drawn.Zip(drawn.Skip(1)), pair => Assert.InRange((pair.First.X - pair.Second.X) * 255, -1, 32));
    }

    private static Raster Image(string content) => Paint(Side, Side, (x, y) => content switch
    {
        "grey" => Rgba(20 + (4 * x) + y, 20 + (4 * x) + y, 20 + (4 * x) + y),
        "grey and alpha" => Rgba(20 + (4 * x), 20 + (4 * x), 20 + (4 * x), 40 + (8 * y)),
        "red and green" => Rgba(10 * x, 250 - (9 * y), 0),
        "normal" => Normal((x - 12) / 20.0, (y - 12) / 20.0),
        _ => Rgba(40 + (3 * x), 150 - (2 * x), 60 + x, content == "rgba" ? 20 + (10 * y) : 255),
    });

    private static uint Normal(double x, double y) =>
        Rgba((int)(128 + (127.5 * x)), (int)(128 + (127.5 * y)), (int)(128 + (127.5 * Math.Sqrt(1 - (x * x) - (y * y)))));
}
