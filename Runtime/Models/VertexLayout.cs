using System.Numerics;

namespace AssetPipeline.Models;

/// <summary>The attributes that a mesh stores: floats, interleaved in the order of their locations.</summary>
/// <param name="Mask">One bit for each location.</param>
internal readonly record struct VertexLayout(byte Mask)
{
    public const int Locations = 6;

    /// <summary>A position and a normal, which every mesh has.</summary>
    public static VertexLayout Least => new(0b11);

    public bool IsValid => (Mask & Least.Mask) == Least.Mask && Mask < 1 << Locations;

    /// <summary>In bytes.</summary>
    public int Stride => OffsetOf(Locations);

    public static int FloatsOf(int location) => location switch
    {
        GpuMesh.PositionLocation or GpuMesh.NormalLocation => 3,
        GpuMesh.UV0Location or GpuMesh.UV1Location => 2,
        _ => 4,
    };

    /// <summary>What a shader reads where a mesh stores nothing.</summary>
    public static Vector4 DefaultOf(int location) => location switch
    {
        GpuMesh.TangentLocation => new(1, 0, 0, 1),
        GpuMesh.ColorLocation => Vector4.One,
        _ => Vector4.UnitW,
    };

    public bool Has(int location) => (Mask & (1 << location)) != 0;

    public VertexLayout With(int location) => new((byte)(Mask | (1 << location)));

    /// <summary>In bytes, from the start of a vertex.</summary>
    public int OffsetOf(int location) => Enumerable.Range(0, location).Where(Has).Sum(FloatsOf) * sizeof(float);
}
