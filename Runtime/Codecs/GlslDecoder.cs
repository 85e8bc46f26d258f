using System.Collections.Concurrent;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs;

/// <summary>
/// GLSL 3.30 that decodes one texture in any stage. Every global name in it starts with <c>$</c>, which the linker replaces
/// by a prefix of the sampler's own. Textures with equal decoders share a shader variant.
/// </summary>
/// <remarks>
/// A <see cref="DecoderKind.Convert"/> decoder defines <c>vec4 $convert(vec4 stored)</c>. A
/// <see cref="DecoderKind.Sample"/> decoder follows sampling.glsl, which lists what it gets and what it defines.
/// </remarks>
internal sealed record GlslDecoder(DecoderKind Kind, string Source)
{
    private static readonly ConcurrentDictionary<string, string> Files = new();

    /// <summary>A decoder that does its own sampling, specialised to the texture's sampler state.</summary>
    /// <param name="texture">The texture to decode.</param>
    /// <param name="fileNames">The embedded GLSL files, in order.</param>
    /// <param name="constants">Each becomes a <c>const int $NAME</c>. Each set of values is a variant to link, so keep them few.</param>
    public static GlslDecoder Sampling(StoredTexture texture, string[] fileNames, params (string Name, int Value)[] constants)
    {
        Sampling sampling = texture.Info.Sampling;
        (string Name, int Value)[] all =
        [
            ("MAG_FILTER", (int)sampling.MagFilter),
            ("MIN_FILTER", (int)sampling.MinFilter),
            ("WRAP_U", (int)sampling.WrapU),
            ("WRAP_V", (int)sampling.WrapV),
            ("SRGB", texture.Info.Srgb ? 1 : 0),
            ("MIPMAPS", texture.Info.LevelCount > 1 ? 1 : 0),
            ("ANISOTROPY", texture.Info.LevelCount > 1 ? sampling.Anisotropy : 1),
            ("PARAMETERS", 1 + (texture.Parameters.Length / 4)),
            .. constants,
        ];
        string header = string.Concat(all.Select(c => FormattableString.Invariant($"const int ${c.Name} = {c.Value};\n")));
        string[] files = ["sampling.glsl", "srgb.glsl", "bits.glsl", .. fileNames, "anisotropy.glsl"];
        return new(DecoderKind.Sample, header + string.Concat(files.Select(Read)));
    }

    /// <summary>A decoder that converts what the hardware has filtered, and then from sRGB if the texture asks for that.</summary>
    /// <param name="texture">The texture to decode.</param>
    /// <param name="fileName">
    /// The embedded GLSL file that defines <c>vec4 $decode(vec4 stored)</c>, or null if there is only sRGB to convert.
    /// </param>
    public static GlslDecoder Converting(StoredTexture texture, string? fileName)
    {
        string decode = fileName is null ? "vec4 $decode(vec4 stored) { return stored; }\n" : Read(fileName);
        const string Convert = "vec4 $convert(vec4 stored) { return $toLinear($decode(stored)); }\n";
        return new(DecoderKind.Convert, $"const int $SRGB = {(texture.Info.Srgb ? '1' : '0')};\n{Read("srgb.glsl")}{decode}{Convert}");
    }

    /// <summary>The value of a sampling decoder's <c>$parameters</c> uniform.</summary>
    public static int[] Uniforms(StoredTexture texture) =>
        [texture.Info.Width, texture.Info.Height, texture.Info.LevelCount, texture.Data?.Width ?? 0, .. texture.Parameters];

    public static string Read(string fileName) => Files.GetOrAdd(fileName, static name =>
    {
        using var reader = new StreamReader(typeof(GlslDecoder).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    });
}

internal enum DecoderKind
{
    /// <summary>The hardware samples, and the decoder converts the result.</summary>
    Convert,

    /// <summary>The decoder fetches and filters texels itself.</summary>
    Sample,
}
