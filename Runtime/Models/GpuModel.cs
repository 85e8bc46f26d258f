using System.Numerics;
using AssetPipeline.Models;
using AssetPipeline.Textures;

namespace AssetPipeline;

/// <summary>A model in GPU memory. It belongs, with its meshes and textures, to the <see cref="AssetLoader"/> that loaded it.</summary>
public sealed class GpuModel
{
    private readonly List<GpuTexture> textures = [];
    private readonly GpuMesh[] meshes = [];
    private readonly ModelOutline outline;

    /// <param name="graphics">The GL to upload to.</param>
    /// <param name="stored">The content. It is not kept.</param>
    /// <param name="readTextureAgain">Gives the texture at an index again if it must be expanded.</param>
    /// <exception cref="InvalidDataException">A texture is too large for the driver.</exception>
    internal GpuModel(GraphicsBackend graphics, StoredModel stored, Func<int, StoredTexture> readTextureAgain)
    {
        try
        {
            foreach (int index in Enumerable.Range(0, stored.Textures.Count))
            {
                textures.Add(new GpuTexture(graphics, stored.Textures[index], () => readTextureAgain(index)));
            }
        }
        catch (InvalidDataException)
        {
            Unload();
            throw;
        }

        Materials = [.. stored.Materials.Select(material => new ModelMaterial(material, textures))];
        meshes = [.. stored.Meshes.Select(mesh => new GpuMesh(graphics, mesh, Materials[mesh.Material]))];
        var nodes = new List<ModelNode>(stored.Nodes.Count);
        foreach (StoredNode node in stored.Nodes)
        {
            nodes.Add(new(
                node.Name,
                node.Parent < 0 ? null : nodes[node.Parent],
                node.Transform,
                new ArraySegment<GpuMesh>(meshes, node.FirstMesh, node.MeshCount)));
        }

        Nodes = nodes;
        Bounds = Measure();
        outline = new(stored);
    }

    /// <summary>
    /// Every node of the model's scene, each after its parent. To draw the model, draw each node's meshes with its world transform.
    /// </summary>
    public IReadOnlyList<ModelNode> Nodes { get; }

    /// <summary>Every mesh, once, however many nodes show it.</summary>
    public IReadOnlyList<GpuMesh> Meshes => meshes;

    /// <summary>The materials that the meshes use.</summary>
    public IReadOnlyList<ModelMaterial> Materials { get; }

    /// <summary>A box that holds the whole model, with its nodes' world transforms applied.</summary>
    public BoundingBox Bounds { get; private set; }

    /// <summary>The GPU memory that the vertices, indices and textures take now. A shared texture counts once.</summary>
    public long GpuBytes => textures.Sum(texture => texture.GpuBytes) + meshes.Sum(mesh => mesh.GpuBytes);

    /// <summary>Whether the last edit had other nodes, meshes or materials, so that only its images were taken.</summary>
    internal bool IsOutdated { get; private set; }

    /// <summary>Takes an edit. The game may hold any of the model's objects and index its lists, so all of them stay.</summary>
    /// <exception cref="InvalidDataException">A texture is too large for the driver.</exception>
    internal void Replace(StoredModel stored)
    {
        IsOutdated = !outline.Fits(stored);
        foreach ((int own, int edited) in outline.PairTextures(stored))
        {
            textures[own].Replace(stored.Textures[edited]);
        }

        if (IsOutdated)
        {
            return;
        }

        for (int i = 0; i < Materials.Count; i++)
        {
            Materials[i].Replace(stored.Materials[i]);
        }

        for (int i = 0; i < meshes.Length; i++)
        {
            meshes[i].Fill(stored.Meshes[i]);
        }

        for (int i = 0; i < Nodes.Count; i++)
        {
            Nodes[i].Place(stored.Nodes[i].Transform);
        }

        Bounds = Measure();
    }

    internal void Unload()
    {
        textures.ForEach(texture => texture.Unload());
        Array.ForEach(meshes, mesh => mesh.Unload());
    }

    private BoundingBox Measure() =>
        BoundingBox.Around(Nodes.SelectMany(node =>
            node.Meshes.SelectMany(mesh => mesh.Bounds.Corners()).Select(corner => Vector3.Transform(corner, node.WorldTransform))));
}
