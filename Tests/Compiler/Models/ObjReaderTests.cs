using System.Numerics;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Textures;
using SharpGLTF.Schema2;

namespace AssetPipeline.Tests.Compiler.Models;

public sealed class ObjReaderTests : IDisposable
{
    private const string Square = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 0.75\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Negative_indices_CRLF_tabs_comments_and_continued_lines_read_as_plain_ones_do()
    {
        ModelRoot plain = Read(Square + "f 1/1 2/2 3/3\nf 1/1 3/3 4/4"),
            saved = Read("\uFEFF# made by a tool\r\n" + Square.Replace("\n", " \r\n") + "f\t-4/-4  -3/-3/ \\\r\n -2/-2 -1/-1 # a quad");

        Assert.Equal(plain.CornerPositions(), saved.CornerPositions());
        Assert.Equal(
            [new(0, 1), new(1, 1), new(1, 0), new Vector2(0, 0.25f)],
            saved.Primitives().Single().GetVertexAccessor("TEXCOORD_0").AsVector2Array());
    }

    [Fact]
    public void A_concave_polygon_is_covered_once_from_whichever_corner_it_starts()
    {
        foreach (int start in Enumerable.Range(0, 6))
        {
            Vector3[] corners = Read(
                "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nf "
                    + $"{string.Join(' ', Enumerable.Range(start, 6).Select(i => (i % 6) + 1))}").CornerPositions();
            Assert.Equal(3, corners.Chunk(3).Sum(t => Math.Abs(Vector3.Cross(t[1] - t[0], t[2] - t[0]).Z) / 2));
        }
    }

    [Fact]
    public void A_smoothing_group_gives_normals_and_objects_keep_their_order()
    {
        ModelRoot model = Read("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\no flat\nf 1 2 3\no round thing\ns 1\nf 1 2 3\nf 1 4 2");

        Assert.Equal(["flat", "round thing"], model.LogicalMeshes.Select(mesh => mesh.Name));
        Assert.Null(model.Primitives().First().GetVertexAccessor("NORMAL"));
        Assert.InRange(
            Vector3.Distance(Vector3.Normalize(new(0, 1, 1)), model.Primitives().Last().GetVertexAccessor("NORMAL").AsVector3Array()[0]),
            0,
            1e-6);
    }

    [Fact]
    public void Maps_are_found_through_options_spaces_backslashes_and_the_artists_own_paths()
    {
        folder.Write("my maps/2 wood.png", PngFile.Write(Pictures.Paint(8, 8, (_, _) => Pictures.Rgba(10, 20, 30))));
        folder.Write("holes.png", PngFile.Write(Pictures.Paint(4, 4, (_, _) => Pictures.Rgba(77, 77, 77))));
        folder.Write("dents.png", PngFile.Write(Pictures.Paint(4, 4, (_, _) => Pictures.Rgba(128, 128, 255))));
        folder.Write("my chair.mtl", """
            newmtl unused
            map_Kd gone.png
            newmtl Old Wood #2
              Kd 0 0 0
              map_Kd -s 2 0.5 1 -o 0.25 0 0 -clamp on my maps\\2 wood.png
              map_d C:\Users\artist\holes.png
              map_Bump -bm 0.5 dents.png
            """);

        Material material = Read("mtllib my chair.mtl\nusemtl Old Wood #2\n" + Square + "f 1/1 2/2 3/3").Primitives().Single().Material;
        MaterialChannel color = material.FindChannel("BaseColor").Value;
        Raster image = ImageReader.Read(color.Texture.PrimaryImage.Content.Content.ToArray(), false, default);
        Assert.Equal((8, Pictures.Rgba(10, 20, 30, 77), Vector4.One), (image.Width, image.Texels[0], color.Color));
        Assert.Equal(
            (new Vector2(0.25f, 0.5f), new Vector2(2, 0.5f), TextureWrapMode.CLAMP_TO_EDGE),
            (color.TextureTransform.Offset, color.TextureTransform.Scale, color.TextureSampler.WrapS));
        Assert.Equal(0.5f, material.FindChannel("Normal").Value.GetFactor("NormalScale"));
        Assert.Equal(
            ["model.obj", "my chair.mtl", "2 wood.png", "holes.png", "dents.png"],
            ModelReader.ListFiles(folder.PathOf("model.obj"), new()).Select(Path.GetFileName));
    }

    [Theory]
    [InlineData("f 1 2 5", "AP6005", "vertex is 5")]
    [InlineData("f 1/-5 2/1 3/1", "AP6005", "UV is -5")]
    [InlineData("f 1 2 x", "AP6003", "'x'")]
    [InlineData("v 1 2", "AP6003", "3 numbers")]
    [InlineData("v 1 nan 2", "AP6007", "nan")]
    [InlineData("", "AP6010", "no faces")]
    [InlineData("l 1 2 3\np 4", "AP6010", "lines and points")]
    [InlineData("mtllib gone.mtl\nf 1 2 3", "AP6008", "gone.mtl")]
    public void A_damaged_file_gets_a_code_and_its_cause(string ending, string code, string cause) =>
        ModelReaderTests.AssertRefused(folder.Write("model.obj", Square + ending), code, cause);

    private ModelRoot Read(string text) => ModelReader.Read(folder.Write("model.obj", text), new(), default);
}
