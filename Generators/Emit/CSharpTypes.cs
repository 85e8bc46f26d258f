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
        _ when IsNumericsMatrix(type) => $"{Numerics}Matrix{type.Columns}x{type.Rows}",
        _ => $"{Ours}{(type.Kind == BasicKind.Double ? "Double" : "")}Matrix{type.Columns}x{type.Rows}",
    };

    /// <summary>What follows a value to give one component. A C# matrix holds each of GLSL's columns as a row.</summary>
    public static string Component(BasicType type, int column, int row) => type switch
    {
        { Rows: 1 } => "",
        { Columns: 1 } => $".{"XYZW"[row]}",
        _ when IsNumericsMatrix(type) => $".M{column + 1}{row + 1}",
        _ => $".Row{column + 1}.{"XYZW"[row]}",
    };

    /// <summary>An expression that makes a value from its components, which come column by column.</summary>
    public static string Construct(BasicType type, IEnumerable<string> components)
    {
        return type.Rows == 1 ? components.Single()
            : type.Columns == 1 || IsNumericsMatrix(type) ? New(components)
            : New(Enumerable.Range(0, type.Columns).Select(column => New(components.Skip(column * type.Rows).Take(type.Rows))));

        static string New(IEnumerable<string> arguments) => $"new({string.Join(", ", arguments)})";
    }

    private static bool IsNumericsMatrix(BasicType type) => type.Name is "mat4" or "mat3x2";
}
