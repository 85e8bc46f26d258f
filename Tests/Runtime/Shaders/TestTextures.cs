using System.Collections.Concurrent;
using System.Reflection;
using AssetPipeline.Codecs;
using AssetPipeline.Encoders;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Runtime.Shaders;

/// <summary>
/// Textures that hold the same texels in different ways. Given a sampler state they have mip levels, each with its own noise
/// so that a wrong level shows. Without one they are unfiltered and have one level, which keeps their decoder quick to compile.
/// </summary>
internal static class TestTextures
{
    private static readonly ConcurrentDictionary<(Compression, int, Sampling, bool), StoredTexture> Encoded = new();

    public static GpuTexture None(this ShaderBench bench, int seed = 1, Sampling sampling = null) =>
        bench.Upload(Encode(Compression.None, seed, sampling));

    public static GpuTexture Runs(this ShaderBench bench, int seed = 1, Sampling sampling = null) =>
        bench.Upload(Encode(Compression.Runs, seed, sampling));

    /// <summary>Stores red and blue swapped, with a decoder that swaps them back.</summary>
    public static GpuTexture Swapped(this ShaderBench bench, int seed = 1, Sampling sampling = null) => bench
        .Upload(Encode(Compression.None, seed, sampling, swapped: true), () => Encode(Compression.None, seed, sampling))
        .WithDecoder(new(DecoderKind.Convert, "vec4 $convert(vec4 stored) { return stored.bgra; }"));

    public static GpuTexture WithDecoder(this GpuTexture texture, GlslDecoder decoder)
    {
        typeof(GpuTexture).GetField($"<{nameof(GpuTexture.Decoder)}>k__BackingField", BindingFlags.Instance | BindingFlags.NonPublic)
            .SetValue(texture, decoder);
        return texture;
    }

    public static bool IsExpanded(this GpuTexture texture) =>
        texture.GpuBytes > texture.Pixels.Bytes + texture.Data.Bytes + (texture.DecoderUniforms.Length * sizeof(int));

    private static StoredTexture Encode(Compression compression, int seed, Sampling sampling, bool swapped = false) =>
        Encoded.GetOrAdd((compression, seed, sampling, swapped), _ =>
        {
            (int width, int height) = seed % 2 == 0 ? (64, 32) : (40, 56);
            var info = new TextureInfo(width, height, sampling is null ? 1 : TextureInfo.FullLevelCount(width, height))
            {
                Usage = Usage.Data,
                Sampling = sampling ?? new(Filter.Nearest, Filter.Nearest),
            };
            Raster[] levels = [.. Enumerable.Range(0, info.LevelCount).Select(level =>
                Pictures.Noise(info.LevelWidth(level), info.LevelHeight(level), (seed * 16) + level, opaque: false))];
            foreach (Raster level in swapped ? levels : [])
            {
                for (int i = 0; i < level.Bytes.Length; i += 4)
                {
                    (level.Bytes[i], level.Bytes[i + 2]) = (level.Bytes[i + 2], level.Bytes[i]);
                }
            }

            return TextureEncoder.Encode(compression, new MipChain(info, levels), new EncodeSettings { Threads = 1 });
        });
}
