using System.Numerics;
using AssetPipeline.Codecs;
using AssetPipeline.Shaders;
using AssetPipeline.Shaders.Linking;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Runtime.Shaders;

/// <summary>Draws a program with plain textures and with the same images behind decoders, and compares.</summary>
internal static class SamplerCase
{
    // The driver filters with 8-bit weights, and decoders with floats.
    private const double Tolerance = 3;

    /// <summary>Tries Runs in every slot, and then mixtures of Runs, a converting decoder and none.</summary>
    /// <param name="stages">The program.</param>
    /// <param name="expanded">The slots that must fall back. The others must not.</param>
    /// <param name="sampling">The textures' sampler state.</param>
    /// <param name="draw">Draws with the current program, if a triangle will not do.</param>
    /// <returns>The build's notes.</returns>
    public static IReadOnlyList<string> Check(
        (string Stage, string Code)[] stages, int[] expanded = null, Sampling sampling = null, Func<ShaderBench, Vector4[]> draw = null)
    {
        IReadOnlyList<string> notes = null;
        ShaderBench.Run(bench =>
        {
            (TestShader shader, Action<GpuTexture>[] slots) = bench.LoadWithSlots(stages);
            notes = bench.Compiled.Notes;
            Assert.Equal(expanded ?? [], bench.Source.ExpandedSlots);

            Vector4[] expected = Draw(slot => bench.None(slot + 1, sampling), out _);
            Assert.True(expected.Any(color => color != new Vector4(0, 0, 0, 1) && color != default), "The plain textures drew nothing.");
            Compare(slot => bench.Runs(slot + 1, sampling));
            for (int turn = 0; turn < Math.Min(slots.Length, 2); turn++)
            {
                Compare(slot => ((slot + turn) % 3) switch
                {
                    0 => bench.Swapped(slot + 1, sampling),
                    1 => bench.Runs(slot + 1, sampling),
                    _ => bench.None(slot + 1, sampling),
                });
            }

            void Compare(Func<int, GpuTexture> make)
            {
                Assert.InRange(Pictures.MaxDifference(expected, Draw(make, out GpuTexture[] textures)), 0, Tolerance);
                Assert.All(
                    textures.Index(),
                    slot => Assert.Equal(slot.Item.Decoder is not null && expanded?.Contains(slot.Index) == true, slot.Item.IsExpanded()));
                Validate(bench, [.. textures.Select(texture => texture.IsExpanded() ? null : texture.Decoder)]);
            }

            Vector4[] Draw(Func<int, GpuTexture> make, out GpuTexture[] textures)
            {
                bench.Graphics.UseProgram(0);
                textures = [.. Enumerable.Range(0, slots.Length).Select(make)];
                textures.Zip(slots).ToList().ForEach(pair => pair.Second(pair.First));
                shader.Use();
                return draw is null ? bench.Draw() : draw(bench);
            }
        });
        return notes;
    }

    public static IReadOnlyList<string> Check(string code, int version = 330, int[] expanded = null, Sampling sampling = null) =>
        Check([("frag", ShaderBench.Fragment(code, version))], expanded, sampling);

    private static void Validate(ShaderBench bench, GlslDecoder[] decoders)
    {
        string[] extensions = ["vert", "tesc", "tese", "geom", "frag", "comp"];
        ShaderSource source = bench.Source;
        string[] files = [.. source.Stages.Select(stage =>
            bench.Folder.Write($"variant.{extensions[(int)stage.Stage]}", new StageText(source, stage, decoders).ToString()))];
        new Command("glslangValidator", files).Run().Succeeded();
    }
}
