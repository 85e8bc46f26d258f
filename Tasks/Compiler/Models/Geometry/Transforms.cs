using System.Numerics;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Compiler.Models.Geometry;

/// <summary>The transforms of nodes and of UVs. The library's own round by the machine, as <see cref="Portable"/> tells.</summary>
internal static class Transforms
{
    /// <summary>Scales, then turns by an angle in radians, then moves, as <c>KHR_texture_transform</c> does.</summary>
    public static Matrix3x2 OfUvs(Vector2 scale, float rotation, Vector2 offset)
    {
        (float sin, float cos) = (Snapped(Portable.Sin(rotation)), Snapped(Portable.Sin(rotation + (Math.PI / 2))));
        return new(scale.X * cos, 0 - (scale.X * sin), scale.Y * sin, scale.Y * cos, offset.X, offset.Y);

        // No float is exactly a quarter turn, but the nearest ones mean it.
        static float Snapped(double value) => Math.Abs(value) < 1e-6 ? 0 : (float)value;
    }

    public static Vector2 Apply(Matrix3x2 m, Vector2 uv) => (m.X * uv.X) + (m.Y * uv.Y) + m.Z;

    /// <summary>For a difference of two points, which translation does not change.</summary>
    public static Vector3 ApplyToEdge(Matrix4x4 m, Vector3 edge) => ((m.X * edge.X) + (m.Y * edge.Y) + (m.Z * edge.Z)).AsVector3();

    /// <summary>This transform followed by another.</summary>
    public static Matrix4x4 Then(this Matrix4x4 first, Matrix4x4 second)
    {
        return Matrix4x4.Create(Row(first.X), Row(first.Y), Row(first.Z), Row(first.W));

        Vector4 Row(Vector4 row) => (second.X * row.X) + (second.Y * row.Y) + (second.Z * row.Z) + (second.W * row.W);
    }
}
