using AssetPipeline.Compiler;
using AssetPipeline.Tests.Build;

namespace AssetPipeline.Tests.Compiler;

public sealed class AtomicFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [UnixFact]
    public void A_link_stays_and_its_target_is_replaced()
    {
        string target = folder.Write("target", ""), link = File.CreateSymbolicLink(folder.PathOf("link"), "target").FullName;
        AtomicFile.Write(link, "new"u8);

        Assert.Equal(("new", "target"), (File.ReadAllText(target), new FileInfo(link).LinkTarget));
    }

    [UnixFact]
    public void A_pipe_is_neither_replaced_nor_waited_for()
    {
        string pipe = folder.PathOf("pipe");
        new Command("mkfifo", pipe).Run().Succeeded();

        Assert.Equal("AP2102", Assert.Throws<AssetException>(() => AtomicFile.Write(pipe, "new"u8)).Code);
        Assert.Equal("AP2103", Assert.Throws<AssetException>(() => BuiltFiles.ReadTexture(pipe)).Code);
        Assert.Equal(0, Assert.Single(new DirectoryInfo(folder.Root).GetFiles()).Length);
    }
}
