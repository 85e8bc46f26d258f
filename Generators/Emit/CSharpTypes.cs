using AssetPipeline.Generators.Glsl;

namespace AssetPipeline.Generators.Emit;

/// <summary>The C# type that stands for each basic GLSL type.</summary>
internal static class CSharpTypes
{
    private const string Ours = "global::AssetPipeline.";
    private const string Numerics = "global::System.Numerics.";

    public static string Of(BasicType type) => type switch
    {
        { Name: "sampler2D" } => Ours + "TextureBinding",
        { Kind: BasicKind.Sampler or BasicKind.Image } => "int",
        { Rows: 1 } => type.Name,
        { Kind: BasicKind.Float, Columns: 1 } => $"{Numerics}Vector{type.Rows}",
        { Columns: 1 } => $"{Ours}{type.Kind}{type.Rows}",
        { Name: "mat4" or "mat3x2" } => $"{Numerics}Matrix{type.Columns}x{type.Rows}",
        _ => $"{Ours}{(type.Kind == BasicKind.Double ? "Double" : "")}Matrix{type.Columns}x{type.Rows}",
    };
}
