using System.Numerics;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Runtime.Codecs;

/// <summary>Counts the fetches that the real GLSL makes, by adding a counter to its one <c>texelFetch</c> of the data plane.</summary>
internal static class RunsLookups
{
    /// <summary>The mean for a sample, over a grid whose points fall everywhere within texels.</summary>
    public static (double WithoutPalette, double WithPalette) Mean(StoredTexture stored, Filter filter)
    {
        stored = stored with { Info = stored.Info with { Sampling = new(filter, filter) } };
        Vector4[] counts = TextureProbe.Draw(stored, 613, 607, "$counted(at(uv))", source =>
            "int $lookups = 0, $paletteLookups = 0;\n"
            + "vec4 $counted(vec4 color) { return vec4($lookups, $paletteLookups, color.ra); }\n"
            + Count(Count(source, "uvec4 $cell(", "$lookups"), "uvec4 $paletteEntry(", "$paletteLookups"));
        return (counts.Average(count => (double)count.X - count.Y), counts.Average(count => (double)count.X));
    }

    private static string Count(string source, string function, string counter) =>
        source.Insert(source.IndexOf('{', source.IndexOf(function, StringComparison.Ordinal)) + 1, $" {counter}++;");
}
