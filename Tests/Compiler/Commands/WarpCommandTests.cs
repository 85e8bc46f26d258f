using AssetPipeline.Compiler.Models;
using AssetPipeline.Tests.Compiler.Models;
using SharpGLTF.Schema2;

namespace AssetPipeline.Tests.Compiler.Commands;

public class WarpCommandTests
{
    [SkippableTheory]
    [InlineData("spot", 38)]
    [InlineData("texture_settings/TextureSettingsTest.glb", 18)]
    public void A_real_model_becomes_a_valid_GLB_that_looks_the_same_within_the_budget(string name, double psnr)
    {
        using var folder = new ScratchFolder();
        string output = folder.PathOf("out.glb");

        Command.AssetPipe("warp", ModelAtlases.PathOf(name), "-o", output, "--texel-budget", "0.4", "--quality", "Fast").Run().Succeeded();
        ModelRoot before = ModelReader.Read(ModelAtlases.PathOf(name), new(), default), after = Looks.Open(output);
        Assert.Empty(GltfValidator.Findings(output));
        Assert.Equal(before.CornerPositions(), after.CornerPositions());
        Assert.All(after.LogicalImages, image => Assert.True(image.Content.IsPng));
        Assert.InRange(after.Texels(), 1, 0.4 * before.Texels());
        Assert.InRange(Looks.Psnr(before, after), psnr, 100);
    }

    [Fact]
    public void The_output_is_beside_the_model_and_the_same_on_any_number_of_threads()
    {
        using var draft = new DraftModel();
        draft.Warp();

        CommandResult result = Command.AssetPipe("warp", draft.Save(), "--texel-budget", "0.4", "--threads", "1").Run().Succeeded();
        Assert.Contains("of 9,216 texels", result.Output);
        Assert.Equal(File.ReadAllBytes(draft.Output), File.ReadAllBytes(draft.Folder.PathOf("model.warped.glb")));
    }

    [Theory]
    [InlineData("--texel-budget 40", 2, "AP2001")]
    [InlineData("--texel-budget 0.4 --surface-psnr 40", 2, "AP2002")]
    [InlineData("--texel-budget 0.4 --importance gone.png", 1, "AP6008")]
    public void A_failure_is_one_coded_line_and_leaves_the_old_output(string flags, int status, string code)
    {
        using var draft = new DraftModel();
        File.WriteAllText(draft.Output, "old");

        CommandResult result = Command.AssetPipe(["warp", draft.Save(), "-o", draft.Output, .. flags.Split(' ')]).Run();
        Assert.Equal((status, "old"), (result.ExitCode, File.ReadAllText(draft.Output)));
        Assert.Contains($"error {code}", Assert.Single(result.Error.Trim().Split('\n')));
    }
}
