using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Build;

public sealed class RecipeTests
{
    [Fact]
    public void Followers_stay_aligned_with_their_recipe_and_are_built_again_when_it_changes()
    {
        using var workspace = new Workspace();
        UserProject project = workspace.Project("Lib", UserProject.Package + """
            <Texture Include="Ground/*.png" Compression="Quilt" Size="200x120" />
            <Texture Update="Ground/swapped.png" Usage="Data" Recipe="Ground\albedo.png" />
            """);
        Raster albedo = Pictures.Noise(64, 64);
        project.Write("Ground/albedo.png", albedo);
        project.Write("Ground/swapped.png", Pictures.Paint(64, 64, (x, y) => Other(albedo.Texels[(y * 64) + x])));

        project.Build();
        uint[] surface = project.Texture("Ground/albedo.atex").Decode().Texels.ToArray();
        Assert.Equal(200 * 120, surface.Length);
        Assert.Equal(surface.Select(Other), project.Texture("Ground/swapped.atex").Decode().Texels.ToArray());

        project.Write("Ground/albedo.png", Pictures.Noise(64, 64, seed: 2));
        Assert.Equal(["Ground/albedo.png", "Ground/swapped.png"], project.BuildAgain().Built.Select(line => line.Split(':')[0]));

        project.Write("Ground/albedo.png", Pictures.Noise(64, 48));
        Assert.Equal(["AP2007 swapped.png"], project.FailToBuild("--no-restore").Errors);

        // Errors between such texels rank otherwise than between the originals, so a search of its own would pick other patches.
        static uint Other(uint texel) => (texel * 0x9E3779B1) | 0xFF000000;
    }
}
