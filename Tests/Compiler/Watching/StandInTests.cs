using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Build;
using AssetPipeline.Compiler.Watching;
using AssetPipeline.Models;
using AssetPipeline.MSBuild;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Support.LiveGame;

namespace AssetPipeline.Tests.Compiler.Watching;

public class StandInTests
{
    [Theory]
    [InlineData("Compression=Runs", 2048, "None")]
    [InlineData("Compression=Runs", 2052, "BC1")]
    [InlineData("Usage=Data", 2052, "BC3")]
    [InlineData("Usage=Normal Quality=Best", 2052, "BC5")]
    [InlineData("Compression=YCoCg", 64, "YCoCg")]
    public void A_stand_in_is_plain_unless_it_is_large_or_the_game_may_decode_it(string metadata, int width, string codec)
    {
        TextureOptions options = StandIn.Options(Item.Options(metadata), width * 1024L);

        Assert.Equal(codec, TextureCompiler.Compile(Solid(Green), options, new()).Compression.ToString());
    }

    [Fact]
    public void A_model_s_stand_in_has_its_whole_images_uncompressed()
    {
        using var folder = new ScratchFolder();
        new QuadModel { Image = Pictures.Noise(32, 32) }.Save(folder.Write);
        var project = JobFile.Parse(
        [
            Fields.Join("project", folder.Root),
            "job\tid\tmodel\tquad.gltf\t\t",
            Fields.Join("source", "model", folder.PathOf("quad.gltf")),
            "metadata\tTexelBudget\t0.25", "metadata\tCompression\tRuns", "metadata\tminpsnr\t30", "metadata\tPalette\t16",
        ]);

        StoredTexture image = Assert.Single(ModelFile.Read(StandIn.Make(new(project.Jobs[0], project, null), new())).Textures);

        Assert.Equal((32, "None"), (image.Info.Width, image.Compression.ToString()));
    }
}
