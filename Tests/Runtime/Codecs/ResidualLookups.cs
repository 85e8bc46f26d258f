using System.Text.RegularExpressions;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Runtime.Codecs;

/// <summary>Counts the lookups that the real GLSL makes, by adding a counter to each of its sampling calls.</summary>
internal static partial class ResidualLookups
{
    public static int Most(StoredTexture stored, string expression) => (int)TextureProbe
        .Draw(stored, 61, 59, $"$counted({expression})", source =>
            "int $lookups = 0;\nvec4 $counted(vec4 color) { return vec4($lookups, color.rga); }\n"
                + Lookup().Replace(source, "$1($2, ($$lookups++ * 0) + "))
        .Max(count => count.X);

    [GeneratedRegex(@"\b(texelFetch|textureLod|textureGrad)\(([$\w]+), ")]
    private static partial Regex Lookup();
}
