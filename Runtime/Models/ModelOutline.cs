namespace AssetPipeline.Models;

/// <summary>Which objects a model has and how they refer to each other: what an edit cannot change under a game that holds them.</summary>
internal sealed class ModelOutline(StoredModel model)
{
    private readonly (string Material, int Namesake, string Role, int Texture)[] maps = [.. MapsOf(model)];
    private readonly string[] materials = [.. model.Materials.Select(material => material.Name)];
    private readonly int[] meshMaterials = [.. model.Meshes.Select(mesh => mesh.Material)];
    private readonly (string Name, int Parent, int FirstMesh, int MeshCount)[] nodes =
        [.. model.Nodes.Select(node => (node.Name, node.Parent, node.FirstMesh, node.MeshCount))];

    public bool Fits(StoredModel edited)
    {
        var other = new ModelOutline(edited);
        return maps.SequenceEqual(other.maps) && materials.SequenceEqual(other.materials)
            && meshMaterials.SequenceEqual(other.meshMaterials) && nodes.SequenceEqual(other.nodes);
    }

    /// <summary>
    /// Each texture's index here and in an edit, where the edit still has a material of that name with a map of that role.
    /// </summary>
    public IEnumerable<(int Own, int Edited)> PairTextures(StoredModel edited) => maps
        .Join(
            MapsOf(edited),
            map => map with { Texture = 0 },
            map => map with { Texture = 0 },
            (own, other) => (Own: own.Texture, Edited: other.Texture))
        .DistinctBy(pair => pair.Own);

    // Names may be empty or repeat, so a material is also known by its place among its namesakes.
    private static IEnumerable<(string Material, int Namesake, string Role, int Texture)> MapsOf(StoredModel model) => model.Materials
        .GroupBy(material => material.Name)
        .SelectMany(namesakes =>
            namesakes.SelectMany((material, i) => material.Maps.Select(map => (material.Name, i, map.Role, map.Texture))));
}
