using AssetPipeline.Compiler.Report;
using AssetPipeline.Compiler.Report.Pictures;
using AssetPipeline.Encoders.Measures;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler.Report;

public sealed class SurveyTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly RecordedProject project;

    public SurveyTests() => project = new(folder.PathOf("Game"));

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("MaxSize=20 FlipY=true")]
    [InlineData("Usage=Normal InvertGreen=true")]
    [InlineData("Alpha=Premultiply Srgb=true MaxSize=30 AlphaCutoff=0.5 Compression=BC7")]
    [InlineData("Compression=Runs MaxError=30")]
    [InlineData("Compression=Residual Usage=Data")]
    public void The_source_is_the_image_that_entered_the_encoder(string metadata)
    {
        Raster image = Pictures.Noise(48, 36, opaque: metadata.Contains("Residual", StringComparison.Ordinal));
        StoredTexture stored = Item.Compile(image, metadata);

        project.Texture("a.png", image, metadata);

        Assert.Equal(
            Ssim.Between(Item.Levels(image, metadata).Levels[0], stored.Decode(), stored.Info), Assert.Single(Only().Textures).Ssim);
    }

    [Theory]
    [InlineData("")]
    [InlineData("MaxSize=16")]
    [InlineData("FlipY=true Compression=BC7")]
    public void A_dds_file_is_compared_whether_or_not_its_blocks_pass_through(string metadata)
    {
        project.Texture("a.png", Pictures.Noise(64, 64));
        Command.AssetPipe("encode", project.PathOf("a.png"), "-o", project.PathOf("a.dds")).Run().Succeeded();

        project.Add("texture", "a.png", metadata, "image", project.PathOf("a.dds"));

        Assert.InRange(Assert.Single(Only().Textures).Ssim.Value, 0.3, 1);
    }

    [Fact]
    public void A_lossy_quilt_is_compared_with_the_lossless_surface_and_shows_its_sample()
    {
        Raster sample = Pictures.Noise(48, 48);
        StoredTexture lossless = Item.Compile(sample, "Compression=Quilt Size=96"),
            lossy = Item.Compile(sample, "Compression=Quilt Size=96 MinPsnr=5");

        project.Texture("a.png", sample, "Compression=Quilt Size=96 MinPsnr=5");
        TextureFindings quilt = Assert.Single(Only().Textures);

        Assert.True(quilt.Ssim < 1);
        Assert.Equal(Ssim.Between(lossless.Decode(), lossy.Decode(), lossy.Info), quilt.Ssim);
        Assert.Equal([(96, false), (48, true)], quilt.Pictures.Select(picture => (picture.Columns, picture.IsSample)));
    }

    [Fact]
    public void A_warped_model_has_its_geometry_and_its_measured_maps()
    {
        project.Add("model", "quad.gltf", "TexelBudget=0.5", "model", new QuadModel { Image = Pictures.Noise(96, 96) }.Save(project.Write));

        AssetFacts model = Assert.Single(Run().Facts.Assets);

        TextureFindings map = Assert.Single(model.Findings.Textures);
        Assert.Equal(
            ("BaseColor", 2, model.GpuBytes),
            (map.Role, model.Findings.Geometry.Triangles, map.GpuBytes + model.Findings.Geometry.GpuBytes));
        Assert.InRange(map.Width * map.Height, 1, 96 * 48);
        Assert.NotNull(map.Ssim);
        Assert.Equal(["paint.png", "quad.bin", "quad.gltf"], model.Files.Order());
    }

    [Fact]
    public void A_later_report_measures_only_what_changed_and_is_the_same_page()
    {
        project.Texture("a.png", Pictures.Noise(32, 32))
            .Texture("b.png", Pictures.Noise(32, 32, seed: 2))
            .Texture("c.png", Pictures.Noise(32, 32, seed: 3));
        (ProjectFacts first, int measured) = Run();
        (ProjectFacts second, int again) = Run();
        Assert.Equal((3, 0), (measured, again));
        Assert.Equal(ReportPage.Write(first).ToArray(), ReportPage.Write(second).ToArray());

        project.Texture("b.png", Pictures.Noise(32, 32, seed: 4));
        Assert.Equal(1, Run().Measured);

        string[] kept = Directory.GetFiles(Path.Combine(project.Work, "report"));
        File.WriteAllBytes(kept[0], File.ReadAllBytes(kept[0])[..^1]);
        Assert.Equal((3, 1), (kept.Length, Run().Measured));
    }

    [Fact]
    public void What_has_changed_since_the_build_is_marked_and_not_compared()
    {
        Array.ForEach(
            ["altered.png", "changed.png", "cut.png", "gone.png", "same.png"], name => project.Texture(name, Pictures.Noise(16, 16)));
        Run();
        File.Copy(
            new RecordedProject(folder.PathOf("Other")).Texture("a.png", Pictures.Noise(16, 16, seed: 2)).OutputOf("a.png"),
            project.OutputOf("altered.png"),
            overwrite: true);
        File.Copy(folder.PathOf("Other/a.png"), project.PathOf("changed.png"), overwrite: true);
        File.WriteAllBytes(project.OutputOf("cut.png"), [1, 2, 3]);
        File.Delete(project.PathOf("gone.png"));

        Findings[] findings = [.. Run().Facts.Assets.Select(asset => asset.Findings)];

        Assert.Equal(
            ["output changed", "source changed", "unreadable", "source missing", null], findings.Select(one => one.Warning?.Label));
        Assert.Equal([false, false, false, true], findings.SelectMany(one => one.Textures).Select(texture => texture.Ssim is not null));
    }

    [Fact]
    public void A_source_that_does_not_give_the_stored_psnr_is_not_compared()
    {
        project.Texture("a.png", Pictures.Noise(16, 16), "FlipY=true").Save();
        string record = Path.Combine(project.Work, "record");
        File.WriteAllText(record, File.ReadAllText(record).Replace("FlipY\ttrue", "FlipY\tfalse", StringComparison.Ordinal));

        Findings findings = Assert.Single(Survey.Of(BuildSearch.Find(project.Folder)).Facts.Assets).Findings;

        Assert.Equal(("no source", null), (findings.Warning.Label, findings.Textures[0].Ssim));
    }

    [Theory]
    [InlineData(700, 500, 8 << 10)]
    [InlineData(700, 500, 300 << 10)]
    [InlineData(6000, 3, 8 << 10)]
    public void Pictures_keep_to_their_allowance_and_the_first_crop_holds_the_worst_error(int width, int height, int allowance)
    {
        Raster source = Pictures.Noise(width, height, opaque: false), result = new(width, height, 8, [.. source.Bytes]);
        (int x, int y) = (width - 90, height / 3);
        result.Texels[(y * width) + x] ^= 0x80000000;

        (byte[] thumbnail, List<Picture> pictures) = new Comparison(new(width, height, 1), source, result, new()).Illustrate(allowance);

        Assert.InRange(pictures.Sum(picture => picture.Texels.Length) + (thumbnail?.Length ?? 0), 1, allowance);
        Assert.Equal(["Overview", "Worst error"], pictures.Take(2).Select(picture => picture.Label));
        Assert.True(pictures[1].Region.Overlaps(new(x, y, 1, 1)));
    }

    [Fact]
    public void Small_assets_leave_their_share_of_the_page_to_the_large()
    {
        int icon = PictureBudget.NeedOf([Item.Compile(Pictures.Noise(16, 16))]);

        int[] shares = PictureBudget.Share([.. Enumerable.Repeat(icon, 1000), .. Enumerable.Repeat(PictureBudget.MostPerAsset, 8)]);

        Assert.Equal((icon, 2 << 20), (shares[0], shares[^1]));
        Assert.InRange(shares.Sum(), 0, PictureBudget.Total);
    }

    private (ProjectFacts Facts, int Measured) Run() => Survey.Of(BuildSearch.Find(project.Save().Folder));

    private Findings Only()
    {
        Findings findings = Assert.Single(Run().Facts.Assets).Findings;
        Assert.Null(findings.Warning);
        return findings;
    }
}
