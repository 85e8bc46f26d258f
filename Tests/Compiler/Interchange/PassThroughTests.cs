using AssetPipeline.Codecs;
using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Models;
using AssetPipeline.Tests.Compiler.Images;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Compiler.Interchange.Containers;

namespace AssetPipeline.Tests.Compiler.Interchange;

public sealed class PassThroughTests
{
    private static readonly byte[][] Blocks = RandomBlocks(16, 22, 13, 3);
    private static readonly byte[] Dxt5 = Dds("DXT5", 22, 13, Blocks);

    [Theory]
    [InlineData("DXT1 70 71 72", 8, "BC1 Color")]
    [InlineData("DXT5 DXT4 76 77 78", 16, "BC3 Color")]
    [InlineData("ATI1 BC4U 79 80", 8, "BC4 Data")]
    [InlineData("ATI2 BC5U 82 83", 16, "BC5 Normal")]
    [InlineData("97 98 99", 16, "BC7 Color")]
    public void Blocks_and_a_partial_chain_pass_through_and_the_GPU_shows_the_picture(string formats, int blockBytes, string expected)
    {
        byte[][] levels = RandomBlocks(blockBytes, 22, 13, 3);
        Assert.All(formats.Split(' '), format =>
        {
            StoredTexture texture = Import(Dds(format, 22, 13, levels)).Texture;
            Assert.Equal(levels, texture.Levels());
            Assert.Equal(
                (expected, false, double.PositiveInfinity),
                ($"{texture.Compression} {texture.Info.Usage}", texture.Info.Srgb, texture.Psnr));
        });

        byte[] file = Dds(formats.Split(' ')[0], 22, 13, levels);
        Assert.Equal(Reading.Read(file).Bytes, Import(file).Texture.Decode().Bytes);

        // The z of a normal is steep where x and y near unit length.
        Assert.InRange(
            Pictures.MaxDifference(Reading.Read(file), TextureProbe.Fetch(Import(file).Texture)), 0, expected == "BC5 Normal" ? 25 : 2.01);
    }

    [Theory]
    [InlineData("Compression=BC3 Quality=Best", 0, 3)]
    [InlineData("Filter=Nearest Wrap=Clamp Anisotropy=4 Srgb=true", 0, 3)]
    [InlineData("Usage=Data", 0, 3)]
    [InlineData("Usage=Normal", 0, 3)]
    [InlineData("Alpha=Data MaxError=0", 0, 3)]
    [InlineData("MinPsnr=99 MaxSize=22", 0, 3)]
    [InlineData("BitsPerTexel=8", 0, 3)]
    [InlineData("Mipmaps=false", 0, 1)]
    [InlineData("MaxSize=11", 1, 2)]
    [InlineData("MaxSize=5 Mipmaps=false", 2, 1)]
    public void Metadata_that_leaves_the_texels_alone_needs_no_encoder(string metadata, int first, int count)
    {
        (StoredTexture texture, string notes) = Import(Dxt5, metadata);

        Assert.Equal(Blocks[first..(first + count)], texture.Levels());
        Assert.Equal(
            (22 >> first, 13 >> first, Item.Options(metadata).Sampling, ""),
            (texture.Info.Width, texture.Info.Height, texture.Info.Sampling, notes));
        Assert.Equal((Item.Options(metadata).Pixels.Usage, Item.Options(metadata).Pixels.Srgb), (texture.Info.Usage, texture.Info.Srgb));
    }

    [Theory]
    [InlineData("Compression=BC7", "Compression is BC7")]
    [InlineData("Compression=Runs", "Compression is Runs")]
    [InlineData("FlipY=true", "FlipY")]
    [InlineData("InvertGreen=true", "InvertGreen")]
    [InlineData("Alpha=Premultiply", "not premultiplied")]
    [InlineData("MaxSize=16", "MaxSize of 16")]
    [InlineData("BitsPerTexel=4", "BitsPerTexel")]
    public void Anything_else_is_encoded_from_the_decoded_picture_with_a_note(string metadata, string reason)
    {
        (StoredTexture texture, string notes) = Import(Dxt5, metadata);

        Assert.Equal(Item.Compile(Reading.Read(Dxt5), metadata).Decode().Bytes, texture.Decode().Bytes);
        Assert.Contains(reason, notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Usage=Normal")]
    [InlineData("BitsPerTexel=8")]
    public void Smallest_keeps_blocks_that_nothing_beats_and_records_what_it_tried(string metadata)
    {
        StoredTexture texture = Import(Dxt5, $"Compression=Smallest {metadata}").Texture;

        Assert.Equal(Blocks, texture.Levels());
        Assert.Equal(
            new(Compression.BC3, TrialOutcome.Chosen, texture.GpuBytes, double.PositiveInfinity, 0),
            texture.Trials.Single(trial => trial.Outcome == TrialOutcome.Chosen));
    }

    [Fact]
    public void A_comparison_counts_the_blocks_as_Smallest_does()
    {
        using var folder = new ScratchFolder();
        var comparison = CodecComparison.Of(
            TextureCompiler.PrepareAttempts(folder.Write("a.dds", Dxt5), Item.Options("Compression=Smallest MaxError=0"), new()));

        Assert.Equal(Compression.BC3, comparison.Chosen);
        Assert.Equal(Blocks, comparison.Rows.Single(row => row.Outcome == TrialOutcome.Chosen).Attempt.Texture.Levels());
    }

    [Fact]
    public void Smallest_leaves_the_blocks_for_a_smaller_codec()
    {
        (StoredTexture texture, string notes) = Import(Dxt5, "Compression=Smallest MinPsnr=5");

        Assert.True(texture.GpuBytes < Blocks.Sum(level => level.Length));
        Assert.Contains("because that is smaller", notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Compression=BC1")]
    [InlineData("Compression=BC3")]
    [InlineData("Compression=BC4 Usage=Data")]
    [InlineData("Compression=BC5 Usage=Normal")]
    [InlineData("Compression=BC7")]
    public void Missing_levels_are_made_under_an_untouched_level_0(string metadata)
    {
        (StoredTexture source, byte[] file) = Export(PngFile.Write(Magick.Scene()), metadata + " Mipmaps=false", ContainerFormat.Dds);

        Assert.Equal([source.Levels()[0], .. Item.Compile(Reading.Read(file), metadata).Levels()[1..]], Import(file).Texture.Levels());
    }

    [Fact]
    public void A_stated_cutoff_remakes_the_levels_and_any_other_encode_keeps_the_authors()
    {
        StoredTexture cut = Import(Dxt5, "AlphaCutoff=0.5").Texture;
        Assert.Equal(Blocks[0], cut.Levels()[0]);
        Assert.Equal(5, cut.Info.LevelCount);

        byte[][] levels = [[9, 9, 9, 255, 9, 9, 9, 255], [200, 0, 0, 128]];
        Assert.Equal(levels, Import(Dds("28", 2, 1, levels), "Compression=None").Texture.Levels());
    }

    [Fact]
    public void Premultiplied_blocks_stay_so_unless_the_item_says_otherwise_which_a_cache_sees()
    {
        Raster scene = Magick.Scene().To8Bit();
        byte[] file = Export(PngFile.Write(scene), "Alpha=Premultiply", ContainerFormat.Dds).File;
        (StoredTexture kept, string note) = Import(file);
        StoredTexture straight = Import(file, "Alpha=Straight Compression=None").Texture;

        Assert.Equal((AlphaMode.Premultiply, AlphaMode.Straight), (kept.Info.Alpha, straight.Info.Alpha));
        Assert.Equal(file[128..], kept.Levels().SelectMany(level => level));
        Assert.Contains("premultiplied", note, StringComparison.Ordinal);
        Assert.InRange(Distortion.Between(scene, straight.Decode(), straight.Info).Psnr, 33, 60);

        using var folder = new ScratchFolder();
        Assert.False(HaveOneKey(folder.Write("a", file)));
        Assert.True(HaveOneKey(folder.Write("b", PngFile.Write(scene))));

        static bool HaveOneKey(string path) =>
            BuildStep.Texture(path, Item.Options("")).Key == BuildStep.Texture(path, Item.Options("Alpha=Straight")).Key;
    }

    [Theory]
    [InlineData("BLEND", """ "source": 0 """, true)]
    [InlineData("MASK", """ "extensions": { "MSFT_texture_dds": { "source": 0 } } """, true)]
    [InlineData("OPAQUE", """ "source": 0 """, false)]
    public void A_models_blocks_pass_through_if_its_material_takes_them_as_they_are(string alphaMode, string source, bool passes)
    {
        Assert.All([Dxt5, Export(Dxt5, "", ContainerFormat.Ktx2).File], image =>
        {
            using var folder = new ScratchFolder();
            string path = new QuadModel { Material = $""" "alphaMode": "{alphaMode}", {new QuadModel().Material} """ }.Save(folder.Write);
            File.WriteAllText(path, File.ReadAllText(path).Replace(""" "source": 0""", source, StringComparison.Ordinal));
            folder.Write("paint.png", image);
            (byte[] model, IReadOnlyList<string> notes) = QuadModel.Compile(path);
            StoredTexture texture = Assert.Single(ModelFile.Read(model).Textures);

            Assert.Equal(
                (passes ? Compression.BC3 : Compression.BC1, !passes),
                (texture.Compression, notes.Any(note => note.Contains("encoded again", StringComparison.Ordinal))));
            Assert.Equal(passes, Blocks.Zip(texture.Levels()).All(pair => pair.First.SequenceEqual(pair.Second)));
            Assert.InRange(Assert.Single(ModelFile.Read(QuadModel.Compile(path, "TexelBudget=1").Bytes).Textures).Info.Width, 1, 32);
        });
    }
}
