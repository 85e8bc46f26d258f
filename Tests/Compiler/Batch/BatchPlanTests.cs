using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Batch;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Tests.Build;
using AssetPipeline.Tests.Compiler.Interchange;

namespace AssetPipeline.Tests.Compiler.Batch;

public sealed class BatchPlanTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public BatchPlanTests() => Array.ForEach(
        ["art/a.png", "art/notes.txt", "art/._a.png", "art/.git/x.png", "art/sub/B.JPG", "art/sub/deep/c.png", "other/a.tga"],
        path => folder.Write(path, "x"));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("art", null, "art/a.dds art/sub/B.dds art/sub/deep/c.dds")]
    [InlineData("art art/a.png art/", "out", "out/a.dds out/sub/B.dds out/sub/deep/c.dds")]
    [InlineData("art/sub/deep/c.png art/notes.txt", "out", "out/c.dds out/notes.dds")]
    [InlineData("art", "art/sub", "art/sub/a.dds")]
    [InlineData("art/*.png", "out", "out/a.dds")]
    [InlineData("art/**/*.png", "out", "out/a.dds out/sub/deep/c.dds")]
    [InlineData("*/?.*", "out", "out/art/a.dds out/other/a.dds")]
    [InlineData("art/s*", "out", "out/sub/B.dds out/sub/deep/c.dds")]
    public void Visible_images_are_found_and_keep_their_structure(string arguments, string output, string expected) =>
        Assert.Equal(expected, Outputs(arguments, output));

    [UnixFact]
    public void Links_are_followed_but_not_back_up_and_hide_no_clash()
    {
        Directory.CreateSymbolicLink(folder.PathOf("art/sub/loop"), "..");
        Directory.CreateSymbolicLink(folder.PathOf("art/top"), folder.Root);
        Directory.CreateSymbolicLink(folder.PathOf("art/linked"), "../other");
        Directory.CreateSymbolicLink(folder.PathOf("other/back"), "../art");
        File.CreateSymbolicLink(folder.PathOf("art/self"), "self");
        Assert.Equal("out/a.dds out/linked/a.dds out/sub/B.dds out/sub/deep/c.dds", Outputs("art", "out"));

        folder.Write("other/d.dds", "x");
        Assert.Equal("AP2132", Assert.Throws<AssetException>(() => Outputs("other/d.dds", "art/linked")).Code);
    }

    [Fact]
    public void Our_earlier_outputs_are_no_inputs_and_a_strangers_file_is_never_overwritten()
    {
        byte[] picture = PngFile.Write(Pictures.Noise(4, 4));
        folder.Write("other/a.dds", Containers.Export(picture, "", ContainerFormat.Dds).File);
        folder.Write("other/a.ktx2", Containers.Export(picture, "", ContainerFormat.Ktx2).File);
        Assert.Equal(
            ("other/a.dds", "out/a.dds", "out/a.dds"), (Outputs("other", null), Outputs("other", "out"), Outputs("other/*.ktx2", "out")));
        Assert.Equal("AP2133", Assert.Single(Plan("other/*.dds", null).Faults).Fault.Code);
        Assert.Contains("one of the inputs", Refusal("other/a.tga other/a.dds", null), StringComparison.Ordinal);

        folder.Write("other/a.dds", Containers.Dds("DXT1", 4, 4, new byte[8]));
        Assert.Contains("one of the inputs", Refusal("other", null), StringComparison.Ordinal);
        Assert.Contains("would both become", Refusal("art other/a.tga", "out"), StringComparison.Ordinal);
    }

    [Fact]
    public void An_argument_that_finds_nothing_is_a_fault_of_its_own()
    {
        Directory.CreateDirectory(folder.PathOf("empty"));
        BatchPlan plan = Plan("empty art/*.gif gone/*.png other", null);

        Assert.Equal(["AP2133", "AP2133", "AP2133"], plan.Faults.Select(each => each.Fault.Code));
        Assert.Single(plan.Conversions);
    }

    private string Refusal(string arguments, string output) => Assert.Throws<AssetException>(() => Plan(arguments, output)).Message;

    private string Outputs(string arguments, string output) =>
        string.Join(
            ' ', Plan(arguments, output).Conversions.Select(file => Path.GetRelativePath(folder.Root, file.Output).Replace('\\', '/')));

    private BatchPlan Plan(string arguments, string output) =>
        BatchPlan.Of(arguments.Split(' ').Select(folder.PathOf), output is null ? null : folder.PathOf(output), ContainerFormat.Dds);
}
