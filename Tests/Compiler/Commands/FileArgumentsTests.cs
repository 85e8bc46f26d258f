using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Commands;
using AssetPipeline.Tests.Build;

namespace AssetPipeline.Tests.Compiler.Commands;

public sealed class FileArgumentsTests
{
    [Theory]
    [InlineData("--srgb a.png b.png", "--srgb True a.png b.png")]
    [InlineData("--flip-y --cache-read-only art/*", "--flip-y --cache-read-only True art/*")]
    [InlineData("--srgb .", "--srgb True .")]
    [InlineData("--srgb FALSE a.png --mipmaps no --recipe b.png", "--srgb FALSE a.png --mipmaps no --recipe b.png")]
    public void A_file_after_a_switch_is_not_its_value(string given, string expected) =>
        Assert.Equal(expected.Split(' '), FileArguments.CompleteSwitches(given.Split(' '), new("assetpipe") { EncodeCommand.Create() }));

    [Theory]
    [InlineData("b.png", ".atex")]
    [InlineData("b.JPG", ".png")]
    [InlineData("b.atex", ".png")]
    [InlineData("b.dds", ".warped.glb")]
    public void An_output_may_not_be_named_as_another_kind_of_image(string output, string extension) =>
        Assert.Equal("AP2101", Assert.Throws<AssetException>(() => FileArguments.OutputFor("a.tga", output, extension)).Code);

    [UnixFact]
    public void A_link_does_not_hide_that_the_output_is_the_input()
    {
        using var folder = new ScratchFolder();
        Directory.CreateSymbolicLink(folder.PathOf("here"), ".");

        Assert.Equal(
            "AP2101",
            Assert.Throws<AssetException>(
                () => FileArguments.OutputFor(folder.Write("a.dds", "x"), folder.PathOf("here/a.dds"), ".dds")).Code);
    }
}
