using System.Numerics;
using AssetPipeline.Codecs;
using AssetPipeline.Encoders;
using AssetPipeline.Tests.Encoders.Hardware;
using AssetPipeline.Textures;
using BCnEncoder.Shared;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Runtime.Codecs;

public class Bc7DecoderTests
{
    public static TheoryData<int> Modes => [0, 1, 2, 3, 4, 5, 6, 7];

    [Theory]
    [MemberData(nameof(Modes))]
    public void Other_decoders_agree_with_ours_on_any_block_of_a_mode(int mode) => AssertOthersAgree(Arbitrary(mode));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Other_decoders_agree_with_ours_on_the_encoders_blocks(bool opaque) => AssertOthersAgree(
        TextureEncoder.Encode(Compression.BC7, Pictures.Alone(BlockSamples.Mixed(130, 127, opaque)), new() { Quality = Quality.Best }));

    [Fact]
    public void The_reserved_mode_is_transparent_black() =>
        Assert.All(Arbitrary(8).Decode().Texels.ToArray(), texel => Assert.Equal(0u, texel));

    [Fact]
    public void An_sRGB_texture_is_sampled_as_linear_light()
    {
        static float Linear(float value) => value <= 0.04045f ? value / 12.92f : MathF.Pow((value + 0.055f) / 1.055f, 2.4f);
        StoredTexture stored = Item.Compile(BlockSamples.Mixed(64, 64, opaque: false), "Compression=BC7 Srgb=true");
        Vector4[] expected = [.. Pictures.Normalized(stored.Decode()).Select(texel =>
            new Vector4(Linear(texel.X), Linear(texel.Y), Linear(texel.Z), texel.W))];
        Assert.InRange(Pictures.MaxDifference(expected, TextureProbe.Fetch(stored)), 0, 1);
    }

    [Theory]
    [InlineData("Srgb=false", 0x8E8C, 0x8058)]
    [InlineData("Srgb=true", 0x8E8D, 0x8C43)]
    public void A_driver_without_BC7_draws_the_same_from_expanded_texels(string metadata, int compressed, int expanded)
    {
        StoredTexture stored = Item.Compile(BlockSamples.Mixed(70, 37, opaque: false), "Compression=BC7 " + metadata);
        (int Format, Vector4[] Texels) Draw(bool supported, int level) => GLThread.Run(() =>
        {
            var graphics = new OpenTKGraphics();
            graphics.Capabilities = graphics.Capabilities with { Bptc = supported };
            using var probe = new TextureProbe(stored, $"fetch(ivec2(gl_FragCoord.xy), {level})", graphics: graphics);
            using var canvas = new Canvas(stored.Info.LevelWidth(level), stored.Info.LevelHeight(level));
            probe.Use();
            canvas.Draw();
            GL.ActiveTexture(TextureUnit.Texture0);
            GL.GetTexLevelParameter(TextureTarget.Texture2D, level, GetTextureParameter.TextureInternalFormat, out int format);
            return (format, canvas.Read());
        });

        Assert.All([0, 2, stored.Info.LevelCount - 1], level =>
        {
            var (hardware, fallback) = (Draw(supported: true, level), Draw(supported: false, level));
            Assert.Equal((compressed, expanded), (hardware.Format, fallback.Format));
            Assert.InRange(Pictures.MaxDifference(hardware.Texels, fallback.Texels), 0, 1);
        });
    }

    // 2,048 blocks, so that every partition and rotation turns up.
    private static StoredTexture Arbitrary(int mode)
    {
        byte[] blocks = new byte[PlaneFormat.Bc7.LevelBytes(255, 126)];
        new Random(mode).NextBytes(blocks);
        for (int i = 0; i < blocks.Length; i += 16)
        {
            blocks[i] = (byte)((blocks[i] & (-1 << mode)) | (1 << mode));
        }

        return new(new TextureInfo(255, 126, 1) { Channels = Channels.Rgba }, Compression.BC7, new(PlaneFormat.Bc7, 255, 126, [blocks]));
    }

    private static void AssertOthersAgree(StoredTexture stored)
    {
        Assert.InRange(Pictures.MaxDifference(stored.Decode(), TextureProbe.Fetch(stored)), 0, 0.01);
        Assert.Equal(BlockSamples.DecodeWithBcnEncoder(stored.Pixels, CompressionFormat.Bc7).Bytes, stored.Decode().Bytes);
    }
}
