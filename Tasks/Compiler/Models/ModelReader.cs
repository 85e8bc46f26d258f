using System.Globalization;
using System.Numerics;
using SharpGLTF.Schema2;

namespace AssetPipeline.Compiler.Models;

/// <summary>Reads glTF, GLB and OBJ files.</summary>
internal static class ModelReader
{
    /// <summary>The model, with every buffer and image in memory.</summary>
    public static ModelRoot Read(string path, ModelOptions options, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        ModelRoot model = path.EndsWith(".obj", StringComparison.OrdinalIgnoreCase) ? ReadObj(path) : ModelRoot.Load(path, SharpGLTF.Validation.ValidationMode.Skip);
        foreach (Material material in model.LogicalMaterials.Where(m => options.BaseColor is not null && m.FindChannel("BaseColor")?.Texture is null))
        {
            material.FindChannel("BaseColor")?.SetTexture(0, model.UseImage(File.ReadAllBytes(options.BaseColor!)));
        }

        return model;
    }

    /// <summary>Every file that reading and warping will open, the model first. It never throws.</summary>
    public static IReadOnlyList<string> ListFiles(string path, ModelOptions options) =>
        [.. new[] { path, options.BaseColor, options.Importance, options.FaceCascade }.OfType<string>()];

    private static ModelRoot ReadObj(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(' '))];
        float[][] Rows(string key) => [.. lines.Where(l => l[0] == key).Select(l => l[1..].Select(x => float.Parse(x, CultureInfo.InvariantCulture)).ToArray())];
        float[][] v = Rows("v"), vt = Rows("vt");
        string[] corners = [.. lines.Where(l => l[0] == "f").SelectMany(l => l[1..4])], vertices = [.. corners.Distinct()];
        var numbers = vertices.Index().ToDictionary(x => x.Item, x => x.Index);
        int At(string corner, int part) => int.Parse(corner.Split('/')[part], CultureInfo.InvariantCulture) - 1;
        var model = ModelRoot.CreateModel();
        Accessor Add<T>(T[] values, DimensionType type, EncodingType encoding)
            where T : struct
        {
            Accessor accessor = model.CreateAccessor();
            accessor.SetData(model.UseBufferView(System.Runtime.InteropServices.MemoryMarshal.AsBytes(values.AsSpan()).ToArray()), 0, values.Length, new SharpGLTF.Memory.AttributeFormat(type, encoding));
            return accessor;
        }

        MeshPrimitive primitive = model.CreateMesh().CreatePrimitive();
        primitive.SetVertexAccessor("POSITION", Add(vertices.Select(c => new Vector3(v[At(c, 0)])).ToArray(), DimensionType.VEC3, EncodingType.FLOAT));
        primitive.SetVertexAccessor("TEXCOORD_0", Add(vertices.Select(c => new Vector2(vt[At(c, 1)][0], 1 - vt[At(c, 1)][1])).ToArray(), DimensionType.VEC2, EncodingType.FLOAT));
        primitive.SetIndexAccessor(Add(corners.Select(c => numbers[c]).ToArray(), DimensionType.SCALAR, EncodingType.UNSIGNED_INT));
        primitive.Material = model.CreateMaterial();
        primitive.Material.InitializePBRMetallicRoughness();
        string image = File.ReadLines(Path.ChangeExtension(path, ".mtl")).First(line => line.StartsWith("map_Kd", StringComparison.Ordinal))[7..].Trim();
        primitive.Material.FindChannel("BaseColor")?.SetTexture(0, model.UseImage(File.ReadAllBytes(Path.Combine(Path.GetDirectoryName(path)!, image))));
        model.UseScene(0).CreateNode().Mesh = model.LogicalMeshes[0];
        return model;
    }
}
