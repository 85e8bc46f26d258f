using AssetPipeline.Gpu;

namespace AssetPipeline.Shaders.Uniforms;

/// <summary>How GL takes the values of one GLSL type.</summary>
/// <param name="Type">Such as <c>GL_FLOAT_VEC3</c>.</param>
/// <param name="ScalarType">Such as <c>GL_FLOAT</c>.</param>
/// <param name="Bytes">The size of one value.</param>
/// <param name="IsBoolean">Whether the integers stand for booleans.</param>
internal sealed record UniformFormat(int Type, int ScalarType, int Bytes, bool IsBoolean = false)
{
    private static readonly Dictionary<string, UniformFormat> Known = ListKnown();

    public static UniformFormat Of(string type) => Known.GetValueOrDefault(type.Contains("image", StringComparison.Ordinal) ? "int" : type)
        ?? throw new ArgumentException($"'{type}' is not the type of a GLSL value.", nameof(type));

    private static Dictionary<string, UniformFormat> ListKnown()
    {
        var formats = new Dictionary<string, UniformFormat>();
        (string Scalar, string Vector, int ScalarType, int Vec2)[] families =
        [
            ("float", "vec", GLEnum.Float, 0x8B50), ("double", "dvec", GLEnum.Double, 0x8FFC), ("int", "ivec", GLEnum.Int, 0x8B53),
            ("uint", "uvec", GLEnum.UnsignedInt, 0x8DC6), ("bool", "bvec", GLEnum.Int, 0x8B53),
        ];
        foreach ((string scalar, string vector, int scalarType, int vec2) in families)
        {
            int bytes = scalarType == GLEnum.Double ? 8 : 4;
            formats[scalar] = new(scalarType, scalarType, bytes, scalar == "bool");
            for (int size = 2; size <= 4; size++)
            {
                formats[$"{vector}{size}"] = new(vec2 + size - 2, scalarType, size * bytes, scalar == "bool");
            }
        }

        // In the order of GL's enums, which for floats has a gap after the square ones.
        (int Columns, int Rows)[] shapes = [(2, 2), (3, 3), (4, 4), (2, 3), (2, 4), (3, 2), (3, 4), (4, 2), (4, 3)];
        for (int i = 0; i < shapes.Length; i++)
        {
            (int columns, int rows) = shapes[i];
            string name = columns == rows ? $"mat{rows}" : $"mat{columns}x{rows}";
            formats[name] = new(i < 3 ? 0x8B5A + i : 0x8B65 + i - 3, GLEnum.Float, columns * rows * 4);
            formats["d" + name] = new(0x8F46 + i, GLEnum.Double, columns * rows * 8);
        }

        return formats;
    }
}
