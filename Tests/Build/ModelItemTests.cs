using System.Numerics;
using System.Runtime.InteropServices;
using AssetPipeline.Models;

namespace AssetPipeline.Tests.Build;

public sealed class ModelItemTests
{
    [Fact]
    public void A_model_gets_a_handle_and_is_built_again_when_its_image_or_its_buffer_changes()
    {
        using var workspace = new Workspace();
        UserProject project = workspace.Project(
            "Lib", UserProject.Package + """<Model Include="Props/*.gltf" Compression="BC4" Filter="Nearest" />""");
        var quad = new QuadModel();
        quad.Save((name, bytes) => project.Write($"Props/{name}", bytes));
        project.Write(
            "Code.cs",
            "static class Code { public static AssetPipeline.GpuModel "
                + "Load(AssetPipeline.AssetLoader assets) => assets.Load(Lib.Assets.Props.Quad); }");

        Assert.Contains(
            "Props/quad.gltf: BC4 does not suit the BaseColor map of material 'Paint', which gets None.",
            project.Build().Text,
            StringComparison.Ordinal);

        project.Write("Props/paint.png", Pictures.Noise(8, 8, seed: 2));
        Assert.Equal(["Props/quad.gltf: Props/paint.png changed"], project.BuildAgain().Built);
        Assert.Equal(Pictures.Noise(8, 8, seed: 2).Bytes, Built().Textures[0].Decode().Bytes);

        project.Write("Props/quad.bin", (quad with { Depth = 1 }).Buffer);
        Assert.Equal(["Props/quad.gltf: Props/quad.bin changed"], project.BuildAgain().Built);
        Assert.Equal(new(-1, -1, 1), MemoryMarshal.Read<Vector3>(Built().Meshes[0].Vertices.Span));
        Assert.Empty(project.BuildAgain().Built);

        // Visual Studio brings this target, and reads the items that it returns.
        (project with
        {
            Tail =
                """<Target Name="CollectUpToDateCheckInputDesignTime"><Message Text="input %(UpToDateCheckInput.FullPath)" /></Target>""",
        }).Save();
        string design = project.Run("msbuild", "-p:DesignTimeBuild=true", "-t:CollectUpToDateCheckInputDesignTime").Text;
        Assert.Contains($"input {project.PathOf("Props/paint.png")}", design, StringComparison.Ordinal);

        File.Delete(project.PathOf("Props/paint.png"));
        Assert.Matches(@"^AP6\d+ ", Assert.Single(project.FailToBuild("--no-restore").Errors));

        StoredModel Built() => ModelFile.Read(File.ReadAllBytes(project.Built("Props/quad.amodel")));
    }
}
