using System.Buffers.Binary;
using AssetPipeline.Container;
using AssetPipeline.Models;

namespace AssetPipeline.Tests.Runtime.Models;

public class DamagedModelTests
{
    private static readonly ModelHandle Handle = new("Assets/quad.gltf", "Game.assets/Assets/quad.amodel");
    private static readonly byte[] Whole = new QuadModel { Nodes = """{ "children": [1] }, { "mesh": 0 }""" }.Build("Mipmaps=false").Bytes;

    [Fact]
    public void Every_truncation_is_refused_with_the_asset_s_name() => Assert.All(Enumerable.Range(1, Whole.Length - 1), length =>
    {
        using var loader = new AssetLoader(new OpenTKGraphics(), _ => new MemoryStream(Whole[..length]));
        Assert.Matches("Assets/quad.gltf.*truncated", Assert.Throws<AssetLoadException>(() => loader.Preload(Handle)).Message);
    });

    [Fact]
    public void Every_part_that_is_cut_short_or_left_out_is_refused()
    {
        List<Part> parts = ModelFile.Format.Read(Whole);

        Assert.Equal(["ATEX", "MATL", "MESH", "VERT", "INDX", "NODE", "NODE"], parts.Select(part => part.Tag));
        Assert.All(parts.Index(), part => Assert.Throws<InvalidDataException>(
            () => ModelFile.Read(ModelFile.Format.Write(
                [.. parts[..part.Index], part.Item with { Bytes = part.Item.Bytes[..^1] }, .. parts[(part.Index + 1)..]]))));
        Assert.All(parts.DistinctBy(part => part.Tag).SkipLast(1), gone => Assert.Throws<InvalidDataException>(
            () => ModelFile.Read(ModelFile.Format.Write(parts.FindAll(part => part.Tag != gone.Tag)))));
    }

    [Fact]
    public void An_index_just_out_of_range_is_refused()
    {
        StoredModel model = ModelFile.Read(Whole);
        (StoredMaterial material, StoredMesh mesh, StoredNode node) = (model.Materials[0], model.Meshes[0], model.Nodes[0]);

        Refuse("a vertex", model with { Meshes = [mesh with { Indices = new byte[] { 0, 0, 1, 0, 4, 0 } }] });
        Refuse("a material", model with { Meshes = [mesh with { Material = 1 }] });
        Refuse("a texture", model with { Materials = [material with { Maps = [material.Maps[0] with { Texture = 1 }] }] });
        Refuse("UV set", model with { Materials = [material with { Maps = [material.Maps[0] with { UVSet = 2 }] }] });
        Refuse("one role", model with { Materials = [material with { Maps = [material.Maps[0], material.Maps[0]] }] });
        Refuse("its parent", model with { Nodes = [node with { Parent = 0 }] });
        Refuse("a mesh", model with { Nodes = [node with { FirstMesh = 1, MeshCount = int.MaxValue }] });

        static void Refuse(string cause, StoredModel damaged) =>
            Assert.Contains(
                cause,
                Assert.Throws<InvalidDataException>(() => ModelFile.Read(ModelFile.Write(damaged))).Message,
                StringComparison.Ordinal);
    }

    [Fact]
    public void A_mutated_file_with_a_right_checksum_is_refused_or_loads_without_a_gl_error() => GLThread.Run(() =>
    {
        var random = new Random(9);
        var graphics = new OpenTKGraphics();
        int refused = 0, loaded = 0;
        for (int round = 0; round < 3000; round++)
        {
            byte[] mutant = [.. Whole];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
            {
                mutant[random.Next(12, mutant.Length)] = (byte)(random.Next(3) == 0 ? 255 : random.Next(256));
            }

            BinaryPrimitives.WriteUInt32LittleEndian(mutant.AsSpan(8), PartFile.Crc32C(mutant.AsSpan(12)));
            using var loader = new AssetLoader(graphics, _ => new MemoryStream(mutant));
            try
            {
                loader.Load(Handle);
                loaded++;
            }
            catch (AssetLoadException)
            {
                refused++;
            }
        }

        Assert.True(refused > 0 && loaded > 0, $"{refused} refused and {loaded} loaded");
    });
}
