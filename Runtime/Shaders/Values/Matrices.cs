using System.Numerics;

namespace AssetPipeline;

// As in System.Numerics, a matrix is rows in memory. GL reads each as a column, so MatrixAxB is GLSL's matAxB.

/// <summary>GLSL's <c>mat2</c>. Each row here is a column there.</summary>
public record struct Matrix2x2(Vector2 Row1, Vector2 Row2);

/// <summary>GLSL's <c>mat2x3</c>. Each row here is a column there.</summary>
public record struct Matrix2x3(Vector3 Row1, Vector3 Row2);

/// <summary>GLSL's <c>mat2x4</c>. Each row here is a column there.</summary>
public record struct Matrix2x4(Vector4 Row1, Vector4 Row2);

/// <summary>GLSL's <c>mat3</c>. Each row here is a column there.</summary>
public record struct Matrix3x3(Vector3 Row1, Vector3 Row2, Vector3 Row3)
{
    /// <summary>The matrix that changes nothing.</summary>
    public static Matrix3x3 Identity => new(Vector3.UnitX, Vector3.UnitY, Vector3.UnitZ);

    /// <summary>Keeps rotation and scale and drops translation, as GLSL's <c>mat3(m)</c> does.</summary>
    public static explicit operator Matrix3x3(Matrix4x4 matrix) =>
        new(new(matrix.M11, matrix.M12, matrix.M13), new(matrix.M21, matrix.M22, matrix.M23), new(matrix.M31, matrix.M32, matrix.M33));
}

/// <summary>GLSL's <c>mat3x4</c>. Each row here is a column there.</summary>
public record struct Matrix3x4(Vector4 Row1, Vector4 Row2, Vector4 Row3);

/// <summary>GLSL's <c>mat4x2</c>. Each row here is a column there.</summary>
public record struct Matrix4x2(Vector2 Row1, Vector2 Row2, Vector2 Row3, Vector2 Row4);

/// <summary>GLSL's <c>mat4x3</c>. Each row here is a column there.</summary>
public record struct Matrix4x3(Vector3 Row1, Vector3 Row2, Vector3 Row3, Vector3 Row4);
