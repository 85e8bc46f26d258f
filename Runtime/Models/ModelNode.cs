using System.Numerics;

namespace AssetPipeline;

/// <summary>
/// A place in a <see cref="GpuModel"/>. Its matrices are those of <c>System.Numerics</c>: assign them to a shader as they are.
/// </summary>
public sealed class ModelNode
{
    internal ModelNode(string name, ModelNode? parent, Matrix4x4 localTransform, IReadOnlyList<GpuMesh> meshes)
    {
        (Name, Parent, Meshes) = (name, parent, meshes);
        Place(localTransform);
    }

    /// <summary>The name in the source file. It may be empty, and need not be unique.</summary>
    public string Name { get; }

    /// <summary>Null for a root.</summary>
    public ModelNode? Parent { get; }

    /// <summary>From this node's space to its parent's.</summary>
    public Matrix4x4 LocalTransform { get; private set; }

    /// <summary>From this node's space to the model's. If its determinant is negative, front faces are clockwise.</summary>
    public Matrix4x4 WorldTransform { get; private set; }

    /// <summary>What is drawn here. It may be empty.</summary>
    public IReadOnlyList<GpuMesh> Meshes { get; }

    /// <summary>The parent must have its place already.</summary>
    internal void Place(Matrix4x4 local) =>
        (LocalTransform, WorldTransform) = (local, Parent is null ? local : local * Parent.WorldTransform);
}
