using System.Numerics;

namespace AssetPipeline.Compiler.Models;

/// <summary>Unit vectors that are never NaN, however degenerate the triangle that they come from.</summary>
internal static class Directions
{
    public static Vector3 Unit(Vector3 vector, Vector3 fallback)
    {
        // Scaling first keeps the squares of tiny components from vanishing.
        Vector3 size = Vector3.Abs(vector), unit = Vector3.Normalize(vector / Math.Max(size.X, Math.Max(size.Y, size.Z)));
        return float.IsFinite(unit.LengthSquared()) ? unit : fallback;
    }
}
