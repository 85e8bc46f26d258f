using System.Numerics;
using AssetPipeline.Codecs;
using AssetPipeline.Textures;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Tests.Support;

/// <summary>
/// Draws one texture through its codec's GLSL, or through the driver alone if it has none, with no shader linker between.
/// The expression may use <c>uv</c>, <c>at(uv)</c>, <c>atLod(uv, lod)</c> and <c>fetch(texel, level)</c>.
/// </summary>
internal sealed class TextureProbe : IDisposable
{
    private readonly GpuTexture texture;
    private readonly int program = GL.CreateProgram();

    /// <param name="rewrite">Changes the decoder's GLSL, to instrument it.</param>
    public TextureProbe(StoredTexture stored, string expression, Func<string, string> rewrite = null, GraphicsBackend graphics = null)
    {
        texture = new GpuTexture(graphics ?? new OpenTKGraphics(), stored, () => stored);
        Attach(ShaderType.VertexShader, Canvas.VertexShader);
        Attach(ShaderType.FragmentShader, FragmentShader(texture.Decoder, expression, rewrite));
        GL.LinkProgram(program);
        GL.GetProgram(program, GetProgramParameterName.LinkStatus, out int linked);
        if (linked == 0)
        {
            throw new InvalidOperationException(GL.GetProgramInfoLog(program));
        }

        GL.UseProgram(program);
        GL.Uniform1(GL.GetUniformLocation(program, "ap_data"), 1);
        GL.Uniform4(GL.GetUniformLocation(program, "ap_parameters"), texture.DecoderUniforms.Length / 4, texture.DecoderUniforms);
    }

    public static Vector4[] Draw(
        StoredTexture stored, int width, int height, string expression = "at(uv)", Func<string, string> rewrite = null) =>
        GLThread.Run(() =>
        {
            using var probe = new TextureProbe(stored, expression, rewrite);
            using var canvas = new Canvas(width, height);
            probe.Use();
            canvas.Draw();
            return canvas.Read();
        });

    /// <summary>Every texel of one level.</summary>
    public static Vector4[] Fetch(StoredTexture stored, int level = 0) =>
        Draw(stored, stored.Info.LevelWidth(level), stored.Info.LevelHeight(level), $"fetch(ivec2(gl_FragCoord.xy), {level})");

    public static string FragmentShader(GlslDecoder decoder, string expression, Func<string, string> rewrite = null)
    {
        string calls = decoder?.Kind == DecoderKind.Sample
            ? """
                vec4 at(vec2 p) { return $sampleGrad(pixels, p, dFdx(p), dFdy(p)); }
                vec4 atLod(vec2 p, float lod) { return $sampleLod(pixels, p, lod); }
                vec4 fetch(ivec2 texel, int level) { return $fetch(pixels, texel, level); }
                """
            : """
                vec4 at(vec2 p) { return $convert(texture(pixels, p)); }
                vec4 atLod(vec2 p, float lod) { return $convert(textureLod(pixels, p, lod)); }
                vec4 fetch(ivec2 texel, int level) { return $convert(texelFetch(pixels, texel, level)); }
                """;
        string source = decoder?.Source ?? "vec4 $convert(vec4 stored) { return stored; }";
        return $$"""
            #version 330 core
            {{rewrite?.Invoke(source) ?? source}}
            uniform sampler2D pixels;
            {{calls}}
            in vec2 uv;
            out vec4 color;
            void main() { color = {{expression}}; }
            """.Replace("$", "ap_", StringComparison.Ordinal);
    }

    public void Use()
    {
        GL.UseProgram(program);
        GL.ActiveTexture(TextureUnit.Texture1);
        GL.BindTexture(TextureTarget.Texture2D, texture.Data.Name);
        GL.ActiveTexture(TextureUnit.Texture0);
        GL.BindTexture(TextureTarget.Texture2D, texture.Pixels.Name);
    }

    public void Dispose()
    {
        GL.UseProgram(0);
        GL.DeleteProgram(program);
        texture.Unload();
    }

    private void Attach(ShaderType stage, string source)
    {
        int shader = GL.CreateShader(stage);
        GL.ShaderSource(shader, source);
        GL.CompileShader(shader);
        GL.GetShader(shader, ShaderParameter.CompileStatus, out int compiled);
        string log = GL.GetShaderInfoLog(shader);
        GL.AttachShader(program, shader);
        GL.DeleteShader(shader);
        if (compiled == 0)
        {
            throw new InvalidOperationException(log);
        }
    }
}
