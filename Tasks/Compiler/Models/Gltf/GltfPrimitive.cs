using System.Text.Json.Nodes;
using AssetPipeline.Compiler.Models.Geometry;

namespace AssetPipeline.Compiler.Models.Gltf;

/// <summary>One primitive of a mesh.</summary>
internal sealed record GltfPrimitive(GltfDocument Document, int Mesh, JsonObject Json)
{
    public const int Triangles = 4, Fan = 6;

    public int Mode => Json.Natural("mode", Triangles);

    public JsonObject Attributes => Json.Child("attributes") ?? throw ModelFault.Damaged($"{Json.Place()} has no attributes");

    public JsonObject[] Targets => Json.Children("targets");

    /// <summary>The attributes and the morph targets: all that has an element for each vertex.</summary>
    public JsonObject[] VertexTables => [Attributes, .. Targets];

    public int VertexCount => Attributes.Select(member => Attribute(member.Key)!.Count).FirstOrDefault();

    /// <summary>Its own material, and those of its variants.</summary>
    public IEnumerable<int> Materials =>
        Json.Extension("KHR_materials_variants")
            .Children("mappings")
            .Prepend(Json)
            .Select(owner => owner.Whole("material"))
            .OfType<int>()
            .Distinct();

    public GltfAccessor? Attribute(string name) => Document.AccessorOf(Attributes, name);

    /// <summary>Three vertices for each triangle, in the order of the specification. Points and lines have none.</summary>
    public int[] Corners()
    {
        int[] indices = Document.AccessorOf(Json, "indices") is { } accessor
            ? Array.ConvertAll(accessor.Stored(), index => (int)index)
            : [.. Enumerable.Range(0, VertexCount)];
        return Mode < Triangles ? [] : PrimitiveModes.Unroll((SharpGLTF.Schema2.PrimitiveType)Mode, indices).Corners;
    }
}
