using System.Numerics;
using System.Runtime.InteropServices;
using AssetPipeline.Compiler.Models.Baking;
using AssetPipeline.Models;
using SharpGLTF.Schema2;

namespace AssetPipeline.Tests.Compiler.Models.Baking;

public class MeshTests
{
    [Theory]
    [InlineData(0, 1, "0123")]
    [InlineData(1, 2, "0123")]
    [InlineData(2, 2, "01122330")]
    [InlineData(3, 2, "011223")]
    [InlineData(5, 3, "012132")]
    public void Strips_and_loops_are_written_out(int mode, int corners, string indices)
    {
        StoredMesh mesh = ModelFile.Read(new QuadModel { Primitive = $$""" "attributes": { "POSITION": 0 }, "mode": {{mode}} """ }.Build().Bytes).Meshes.Single();

        Assert.Equal((corners, indices), ((int)mesh.Topology, string.Concat(MemoryMarshal.Cast<byte, ushort>(mesh.Indices.Span).ToArray())));
    }

    [Theory]
    [InlineData(20, true, 10)]
    [InlineData(20, false, 0)]
    [InlineData(90, true, 0)]
    public void Smooth_normals_cross_a_shallow_fold_and_not_a_crease(float fold, bool smooth, float tilt)
    {
        Vector3 tip = new(MathF.Cos(float.DegreesToRadians(fold)), 0, -MathF.Sin(float.DegreesToRadians(fold)));
        Corner[] corners = [.. new[] { default, Vector3.UnitY, -Vector3.UnitX, default, tip, Vector3.UnitY }.Select(position => new Corner { Position = position })];

        TangentFrames.FillNormals(corners, smooth);

        Assert.Equal(tilt, float.RadiansToDegrees(MathF.Atan2(corners[0].Normal.X, corners[0].Normal.Z)), 0.05);
    }

    [SkippableFact]
    public void Made_tangents_agree_with_those_that_a_model_was_exported_with()
    {
        MeshPrimitive avocado = ModelRoot.Load(Corpus.PathOf("models/avocado/Avocado.gltf")).LogicalMeshes[0].Primitives[0];
        (Accessor positions, Accessor normals) = (avocado.GetVertexAccessor("POSITION"), avocado.GetVertexAccessor("NORMAL"));
        (Accessor uvs, Accessor tangents) = (avocado.GetVertexAccessor("TEXCOORD_0"), avocado.GetVertexAccessor("TANGENT"));
        int[] indices = [.. avocado.GetIndices().Select(index => (int)index)];
        Corner[] corners = [.. indices.Select(i => new Corner { Position = positions.AsVector3Array()[i], Normal = normals.AsVector3Array()[i], UV0 = uvs.AsVector2Array()[i] })];

        TangentFrames.MakeTangents(corners, 0);

        // Equal unit tangents of equal handedness give 2.
        Assert.InRange(indices.Zip(corners, (i, corner) => Vector4.Dot(tangents.AsVector4Array()[i], corner.Tangent)).Average(), 1.99, 2.001);
    }

    [Fact]
    public void A_mesh_of_more_than_65535_vertices_gets_wide_indices()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("comb.obj", string.Concat(Enumerable.Range(0, 22000).Select(i => $"v {2 * i} 0 0\nv {(2 * i) + 1} 0 0\nv {2 * i} 1 0\nf -3 -2 -1\n")));

        StoredMesh mesh = ModelFile.Read(QuadModel.Compile(path).Bytes).Meshes.Single();

        Assert.Equal(Enumerable.Range(0, 66000), MemoryMarshal.Cast<byte, int>(mesh.Indices.Span).ToArray());
    }

    [SkippableTheory]
    [InlineData("chair/plastic_monobloc_chair_01_1k.gltf", 3)]
    [InlineData("tree/scene.gltf", 2)]
    [InlineData("spot/spot.obj", 1)]
    [InlineData("head/LeePerrySmith.glb", 0)]
    public void Real_models_are_built_with_their_textures_and_unit_normals(string name, int textures)
    {
        StoredModel model = ModelFile.Read(QuadModel.Compile(Corpus.PathOf($"models/{name}"), "MaxSize=32").Bytes);

        Assert.Equal(textures, model.Textures.Count);
        Assert.NotEmpty(model.Meshes);
        Assert.All(model.Meshes, mesh => Assert.All(Enumerable.Range(0, mesh.VertexCount), i =>
            Assert.Equal(1, MemoryMarshal.Read<Vector3>(mesh.Vertices.Span[((i * mesh.Layout.Stride) + 12)..]).Length(), 1e-4)));
    }
}
