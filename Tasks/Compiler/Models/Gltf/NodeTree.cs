using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using AssetPipeline.Compiler.Models.Geometry;

namespace AssetPipeline.Compiler.Models.Gltf;

/// <summary>Where a model's nodes put its meshes.</summary>
internal static class NodeTree
{
    /// <exception cref="AssetException">The nodes do not form a tree.</exception>
    public static Matrix4x4[] WorldMatrices(JsonObject root)
    {
        JsonObject[] nodes = root.Children("nodes");
        int[][] children = [.. nodes.Select(node => node.Wholes("children"))];
        HashSet<int> unplaced = [];
        foreach (int child in children.SelectMany(list => list).Where(child => !unplaced.Add(child)))
        {
            throw ModelFault.NotATree($"nodes[{child}] is a child twice");
        }

        Matrix4x4[] matrices = [.. nodes.Select(LocalMatrix)];
        var placed = new Queue<int>(Enumerable.Range(0, nodes.Length).Except(unplaced));
        while (placed.TryDequeue(out int parent))
        {
            foreach (int child in children[parent])
            {
                matrices[child] = matrices[child].Then(matrices[parent]);
                unplaced.Remove(child);
                placed.Enqueue(child);
            }
        }

        return unplaced.Count == 0 ? matrices : throw ModelFault.NotATree($"the parents of nodes[{unplaced.Min()}] run in a cycle");
    }

    /// <summary>For each mesh, the world matrix of every instance.</summary>
    public static ILookup<int, Matrix4x4> Instances(GltfDocument document)
    {
        Matrix4x4[] world = WorldMatrices(document.Root);
        return (
            from node in document.Root.Children("nodes").Index()
            where node.Item.ContainsKey("mesh")
            let placement = Pose(node.Item) ?? world[node.Index]
            from copy in Copies(document, node.Item)
            select (Mesh: node.Item.Natural("mesh"), Matrix: copy.Then(placement)))
            .ToLookup(instance => instance.Mesh, instance => instance.Matrix);

        // A skinned mesh ignores its node. Its first joint stands for the rest.
        Matrix4x4? Pose(JsonObject node) => document.Follow(node, "skin", "skins") is { } skin && skin.Wholes("joints") is [int joint, ..]
            ? (document.AccessorOf(skin, "inverseBindMatrices")?.Read<Matrix4x4>()[0] ?? Matrix4x4.Identity).Then(world[joint])
            : null;
    }

    /// <summary>Only the scales of GPU instances, since turning and moving change no area.</summary>
    private static IEnumerable<Matrix4x4> Copies(GltfDocument document, JsonObject node) =>
        node.Extension("EXT_mesh_gpu_instancing").Child("attributes") is not { Count: > 0 } attributes ? [Matrix4x4.Identity]
        : document.AccessorOf(attributes, "SCALE")?.Read<Vector3>().Select(scale => Matrix4x4.CreateScale(scale))
            ?? Enumerable.Repeat(Matrix4x4.Identity, document.AccessorOf(attributes, attributes.First().Key)?.Count ?? 1);

    private static Matrix4x4 LocalMatrix(JsonObject node) => node.ContainsKey("matrix")
        ? MemoryMarshal.Cast<float, Matrix4x4>(node.Numbers("matrix", new float[16]))[0]
        : Matrix4x4.CreateScale(new Vector3(node.Numbers("scale", 1, 1, 1)))
            .Then(Matrix4x4.CreateFromQuaternion(new Vector4(node.Numbers("rotation", 0, 0, 0, 1)).AsQuaternion()))
            .Then(Matrix4x4.CreateTranslation(new Vector3(node.Numbers("translation", 0, 0, 0))));
}
