using System.Text.Json.Nodes;

namespace AssetPipeline.Compiler.Models.Gltf;

/// <summary>A glTF model in memory. It is edited as JSON, so that whatever is not understood is written back as it came.</summary>
internal sealed class GltfDocument(JsonObject root)
{
    private static readonly string[] UnderstoodExtensions =
        [
            "KHR_materials_", "KHR_texture_transform", "KHR_lights_punctual", "KHR_mesh_quantization",
            "KHR_animation_pointer", "KHR_xmp", "KHR_node_", "EXT_mesh_gpu_instancing",
        ];

    public JsonObject Root { get; } = root;

    /// <summary>One for each of the JSON's accessors.</summary>
    public List<GltfAccessor> Accessors { get; } = [];

    /// <summary>One for each of the JSON's images.</summary>
    public List<ModelImage> Images { get; } = [];

    /// <summary>The buffer views that an unknown extension may refer to, which keep their indices.</summary>
    public Dictionary<int, (JsonObject Json, byte[] Bytes)> ForeignViews { get; } = [];

    /// <summary>The accessors that an unknown extension may refer to, which keep their indices.</summary>
    public HashSet<int> ForeignAccessors { get; } = [];

    public bool HasUnknownExtensions =>
        Root.List("extensionsUsed").Any(name => !UnderstoodExtensions.Any(known => $"{name}".StartsWith(known, StringComparison.Ordinal)));

    public IEnumerable<GltfPrimitive> Primitives =>
        Root.Children("meshes").SelectMany((mesh, index) =>
            mesh.Children("primitives").Select(json => new GltfPrimitive(this, index, json)));

    /// <summary>Every member that is known to hold an accessor's index.</summary>
    public IEnumerable<(JsonObject Owner, string Key)> AccessorReferences()
    {
        IEnumerable<JsonObject?> tables = Primitives.SelectMany(primitive => primitive.VertexTables)
            .Concat(Root.Children("nodes").Select(node => node.Extension("EXT_mesh_gpu_instancing").Child("attributes")));
        return tables.OfType<JsonObject>().SelectMany(table => table.Select(member => (Owner: table, member.Key)))
            .Concat(Primitives.Select(primitive => (primitive.Json, "indices")))
            .Concat(Root.Children("skins").Select(skin => (skin, "inverseBindMatrices")))
            .Concat(Root.Children("animations").SelectMany(animation => animation.Children("samplers")).SelectMany(sampler =>
                new[] { (sampler, "input"), (sampler, "output") }))
            .Where(reference => reference.Item1[reference.Item2] is not null);
    }

    public GltfAccessor? AccessorOf(JsonObject? owner, string key) => owner.Whole(key) is int index ? Accessors[index] : null;

    /// <summary>The item of a top-level array that a member refers to.</summary>
    public JsonObject? Follow(JsonObject? owner, string key, string array) =>
        owner.Whole(key) is int index ? (JsonObject?)Root.List(array)[index] : null;

    public int Add(GltfAccessor accessor)
    {
        Accessors.Add(accessor);
        return Root.Append("accessors", accessor.Json);
    }

    public int Add(ModelImage image)
    {
        Images.Add(image);
        return Root.Append("images", new JsonObject { ["name"] = Path.GetFileNameWithoutExtension(image.Name.Trim('\'')) });
    }

    public void Declare(string extension)
    {
        if (!Root.List("extensionsUsed").Any(name => $"{name}" == extension))
        {
            Root.Append("extensionsUsed", extension);
        }
    }

    /// <summary>Takes an extension out of the lists of those used and required, if nothing uses it any more.</summary>
    public void Retire(string extension)
    {
        if (!Root.Objects().Any(owner => owner.ContainsKey(extension)))
        {
            Root.List("extensionsUsed").RemoveAll(name => $"{name}" == extension);
            Root.List("extensionsRequired").RemoveAll(name => $"{name}" == extension);
        }
    }

    /// <summary>
    /// Drops the accessors that nothing uses. The last ones, which are ours, fill the gaps, so the others keep their indices.
    /// </summary>
    public void DropDeadAccessors()
    {
        (JsonObject Owner, string Key)[] references = [.. AccessorReferences()];
        HashSet<int> live = [.. references.Select(reference => reference.Owner.Natural(reference.Key)), .. ForeignAccessors];
        var moves = live.Where(index => index >= live.Count)
            .Order()
            .Zip(Enumerable.Range(0, live.Count).Where(index => !live.Contains(index)))
            .ToDictionary();
        foreach ((int from, int to) in moves)
        {
            Accessors[to] = Accessors[from];
        }

        foreach ((JsonObject owner, string key) in references)
        {
            owner[key] = moves.GetValueOrDefault(owner.Natural(key), owner.Natural(key));
        }

        Accessors.RemoveRange(live.Count, Accessors.Count - live.Count);
        Root.List("accessors").Clear();
        Accessors.ForEach(accessor => Root.Append("accessors", accessor.Json));
    }
}
