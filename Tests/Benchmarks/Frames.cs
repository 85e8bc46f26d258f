using AssetPipeline.Textures;
using OpenTK.Graphics.OpenGL4;

namespace AssetPipeline.Benchmarks;

/// <summary>Frames of 1024² pixels on the GL driver.</summary>
internal static class Frames
{
    public static string Driver => GLThread.Run(() => $"{GL.GetString(StringName.Renderer)}, {GL.GetString(StringName.Version)}");

    /// <summary>The CPU seconds of a frame of each texture, where every pixel is a <see cref="TextureProbe"/>'s expression.</summary>
    public static double[] Seconds(string expression, params StoredTexture[] textures) => GLThread.Run(() =>
    {
        using var canvas = new Canvas(1024, 1024, RenderbufferStorage.Rgba8);
        TextureProbe[] probes = Array.ConvertAll(textures, texture => new TextureProbe(texture, expression));
        double[] seconds = Timing.BestCpuSecondsInTurn([.. probes.Select(probe => (Action)(() => Draw(probe)))]);
        Array.ForEach(probes, probe => probe.Dispose());
        return seconds;

        void Draw(TextureProbe probe)
        {
            probe.Use();
            canvas.Draw();
            GL.Finish();
        }
    });
}
