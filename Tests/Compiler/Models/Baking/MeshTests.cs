using System.Numerics;
using System.Runtime.InteropServices;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Models;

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
        StoredMesh mesh = ModelFile.Read(new QuadModel { Primitive = $$""" "attributes": { "POSITION": 0 }, "mode": {{mode}} """ }
            .Build().Bytes).Meshes.Single();

        Assert.Equal(
            (corners, indices), ((int)mesh.Topology, string.Concat(MemoryMarshal.Cast<byte, ushort>(mesh.Indices.Span).ToArray())));
    }

    [Fact]
    public void A_normal_mapped_OBJ_without_normals_is_as_smooth_with_a_warp_as_without()
    {
        using var folder = new ScratchFolder();
        folder.Write("dents.png", PngFile.Write(Pictures.Paint(96, 96, (x, y) => Pictures.Rgba(100 + (x * y % 23), 128, 250))));
        folder.Write("fold.mtl", "newmtl dented\nnorm dents.png");
        string path = folder.Write(
            "fold.obj",
            "mtllib fold.mtl\nv 0 0 0\nv 0 1 0\nv -1 0 0\nv 1 0 -0.4\nvt .3 "
                + ".1\nvt .3 .4\nvt .1 .1\nvt .5 .1\nf 1/1 2/2 3/3\nf 1/1 4/4 2/2");

        (byte[] warped, IReadOnlyList<string> notes) = QuadModel.Compile(path, "TexelBudget=0.3 Quality=Fast");
        Vector3[] before = Normals(QuadModel.Compile(path).Bytes), after = Normals(warped);

        Assert.Empty(notes);
        Assert.Equal((4, 4), (before.Length, after.Length));
        Assert.InRange(before.Zip(after, Vector3.Distance).Max(), 0, 1e-6);

        static Vector3[] Normals(byte[] file) => [.. NormalsOf(ModelFile.Read(file).Meshes.Single())];
    }

    [Fact]
    public void A_mesh_of_more_than_65535_vertices_gets_wide_indices()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write(
            "comb.obj",
            string.Concat(Enumerable.Range(0, 22000).Select(i => $"v {2 * i} 0 0\nv {(2 * i) + 1} 0 0\nv {2 * i} 1 0\nf -3 -2 -1\n")));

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
        Assert.All(model.Meshes.SelectMany(NormalsOf), normal => Assert.Equal(1, normal.Length(), 1e-4));
    }

    private static IEnumerable<Vector3> NormalsOf(StoredMesh mesh) =>
        Enumerable.Range(0, mesh.VertexCount).Select(i =>
            MemoryMarshal.Read<Vector3>(mesh.Vertices.Span[((i * mesh.Layout.Stride) + 12)..]));
}
