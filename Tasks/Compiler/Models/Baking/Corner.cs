using System.Numerics;
using System.Runtime.InteropServices;

namespace AssetPipeline.Compiler.Models.Baking;

/// <summary>One corner of a triangle, line or point. The fields lie in the order of their attribute locations.</summary>
[StructLayout(LayoutKind.Sequential)]
internal record struct Corner(Vector3 Position, Vector3 Normal, Vector2 UV0, Vector2 UV1, Vector4 Tangent, Vector4 Color)
{
    public readonly Vector2 UV(int set) => set == 0 ? UV0 : UV1;
}
