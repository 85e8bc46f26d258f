using AssetPipeline.Textures;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Runtime.Codecs;

public class GlslDecoderTests
{
    // Later versions reserve more words, and convert more types by themselves, which can make a call ambiguous.
    [Theory]
    [InlineData("Compression=YCoCg Srgb=true")]
    [InlineData("Compression=Runs")]
    [InlineData("Compression=Residual MinPsnr=50")]
    [InlineData("Compression=Quilt Size=128")]
    public void A_decoder_compiles_under_later_versions(string metadata)
    {
        StoredTexture stored = Item.Compile(Pictures.Paint(64, 64, (x, y) => Pictures.Rgba(4 * x, 32 * (y / 8), x * y % 7)), metadata);
        string source = TextureProbe.FragmentShader(
            Assert.IsType<AssetPipeline.Codecs.GlslDecoder>(stored.Codec.Decoder(stored)), "at(uv)");
        GLThread.Run(() => Assert.All(["400", "450"], version =>
        {
            int shader = GL.CreateShader(ShaderType.FragmentShader);
            GL.ShaderSource(shader, source.Replace("330 core", version, StringComparison.Ordinal));
            GL.CompileShader(shader);
            GL.GetShader(shader, ShaderParameter.CompileStatus, out int compiled);
            string log = GL.GetShaderInfoLog(shader);
            GL.DeleteShader(shader);
            Assert.True(compiled == 1, log);
        }));
    }
}
