using System.Numerics;
using AssetPipeline.Models;
using SharpGLTF.Schema2;

namespace AssetPipeline.Compiler.Models.Baking;

/// <summary>Walks a model's scene, and keeps what it shows. One baker serves one model.</summary>
internal sealed class ModelBaker(MaterialBaker materials, bool smooth, List<string> notes, CancellationToken cancellation)
{
    private readonly Dictionary<Mesh, (int First, int Count)> ranges = [];
    private readonly List<StoredMesh> meshes = [];
    private readonly List<StoredNode> nodes = [];

    public StoredModel Bake(ModelRoot model)
    {
        Scene? scene = model.DefaultScene ?? (model.LogicalScenes.Count > 0 ? model.LogicalScenes[0] : null);
        IEnumerable<Node> roots = scene?.VisualChildren
            ?? model.LogicalNodes.Except(model.LogicalNodes.SelectMany(node => node.VisualChildren));
        var waiting = new Stack<(Node Node, int Parent)>(roots.Reverse().Select(root => (root, -1)));
        var seen = new HashSet<Node>();
        while (waiting.TryPop(out (Node Node, int Parent) next))
        {
            if (seen.Add(next.Node))
            {
                int index = AddNode(next.Node, next.Parent);
                foreach (Node child in next.Node.VisualChildren.Reverse())
                {
                    waiting.Push((child, index));
                }
            }
        }

        // A file may be a library of meshes that places none of them.
        foreach (Mesh mesh in nodes.Count == 0 ? model.LogicalMeshes : [])
        {
            AddNode(mesh.Name, -1, Matrix4x4.Identity, mesh);
        }

        if (model.LogicalSkins.Count + model.LogicalAnimations.Count > 0
            || ranges.Keys.Any(mesh => mesh.Primitives.Any(part => part.MorphTargetsCount > 0)))
        {
            notes.Add("Skins, animations and morph targets are left out: the meshes keep the shape that they were modelled in.");
        }

        if (meshes.Count == 0)
        {
            notes.Add("The scene has nothing to draw.");
        }

        return new(materials.Textures, materials.Materials, meshes, nodes);
    }

    private int AddNode(Node node, int parent)
    {
        MeshGpuInstancing? instances = node.GetGpuInstancing();
        int index = AddNode(node.Name, parent, node.LocalMatrix, instances is null ? node.Mesh : null);
        for (int i = 0; i < instances?.Count; i++)
        {
            AddNode(node.Name, index, instances.GetLocalMatrix(i), node.Mesh);
        }

        return index;
    }

    private int AddNode(string? name, int parent, Matrix4x4 transform, Mesh? mesh)
    {
        (int first, int count) = mesh is null ? default : RangeOf(mesh);
        nodes.Add(new(name ?? "", parent, transform, first, count));
        return nodes.Count - 1;
    }

    private (int First, int Count) RangeOf(Mesh mesh)
    {
        if (ranges.TryGetValue(mesh, out (int, int) known))
        {
            return known;
        }

        int first = meshes.Count;
        foreach (MeshPrimitive primitive in mesh.Primitives)
        {
            cancellation.ThrowIfCancellationRequested();
            if (MeshBaker.Bake(primitive, materials, smooth) is StoredMesh baked)
            {
                meshes.Add(baked);
            }
        }

        return ranges[mesh] = (first, meshes.Count - first);
    }
}
