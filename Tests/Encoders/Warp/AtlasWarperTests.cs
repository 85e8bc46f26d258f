using System.Numerics;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Encoders.Warp.Texels;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Encoders.Warp;

public class AtlasWarperTests
{
    private static readonly EncodeSettings Fast = new() { Quality = Quality.Fast };
    private static readonly AtlasMesh Four = Atlases.Squares(2, 4);

    [SkippableTheory]
    [InlineData("spot", 15)]
    [InlineData("tree", 3.5)]
    public void A_model_gains_over_Lanczos_within_the_budget(string name, double leastGain)
    {
        Atlas atlas = ModelAtlases.Load(name)[0];

        WarpedAtlas warped = AtlasWarper.Warp(atlas, new(0.25, null), new());

        Assert.InRange(warped.SurfacePsnr - SurfacePoints.Psnr(new UniformScaling(atlas, Fast).ByLanczos(0.25).Error), leastGain, 60);
        Assert.All(atlas.Images.Zip(warped.Images), pair => Assert.InRange(Share(pair.Second, pair.First.Raster), 0.23, 0.25));
        Assert.DoesNotContain(Enumerable.Range(0, atlas.Mesh.Areas.Length), t =>
            Corners.Of(atlas.Mesh.Uvs, atlas.Mesh.Indices, t).SignedArea * Corners.Of(warped.Uvs, atlas.Mesh.Indices, t).SignedArea < 0);
    }

    [Fact]
    public void Surface_PSNR_weighs_triangles_by_their_area_on_the_model()
    {
        var atlas = new Atlas(
            Atlases.Squares(2, 1) with { Areas = [5, 5, 1, 1, 1, 1, 1, 1] },
            [Atlases.Map(Pictures.Paint(32, 32, (_, _) => Pictures.Rgba(50, 50, 50)))]);
        Raster changed = Pictures.Paint(32, 32, (x, y) => Pictures.Rgba(x < 16 && y < 16 ? 62 : 50, 50, 50));

        Assert.Equal(12 * 12 / 3.0 * 10 / 16, new SurfacePoints(atlas, Fast).Error(atlas.Mesh.Uvs, changed), 0.01);
        Assert.Equal(43.21, SurfacePoints.Psnr(new WarpGoal(null, 43.21).AllowedError), 1e-9);
    }

    [Fact]
    public void Maps_keep_their_ratio_depth_and_alpha_and_normals_their_length()
    {
        var deep = new Raster(50, 30, 16);
        deep.Texels16.Fill(0x1234_5678_9ABC_DEF1);
        Raster normals = Pictures.Paint(64, 64, (x, y) => (x + y) % 2 == 0 ? Pictures.Rgba(204, 128, 230) : Pictures.Rgba(51, 128, 230));
        var atlas = new Atlas(
            Four, [Atlases.Map(Waves(128)), Atlases.Map(normals, Usage.Normal), Atlases.Map(deep, Usage.Data), Atlases.Map(Waves(256))]);

        WarpedAtlas warped = AtlasWarper.Warp(atlas, new(0.3, null), Fast);

        Assert.Null(warped.WhyOnlyScaled);
        Assert.All(atlas.Images.Zip(warped.Images), pair => Assert.InRange(Share(pair.Second, pair.First.Raster), 0.27, 0.3));
        Assert.All(
            Pictures.Normalized(warped.Images[1]), texel => Assert.InRange(((2 * texel.AsVector3()) - Vector3.One).Length(), 0.985, 1.015));
        Assert.Equal([0x1234_5678_9ABC_DEF1ul], warped.Images[2].Texels16.ToArray().Distinct());
        Assert.InRange(LargestError(atlas, warped, 3), 0, 20);
    }

    [Fact]
    public void A_chart_that_the_mask_keeps_reads_the_same_texels_in_every_map()
    {
        var atlas = new Atlas(
            Four,
            [
                Atlases.Map(Pictures.Noise(128, 128)),
                Atlases.Map(Pictures.Noise(64, 64, 2), Usage.Normal),
                Atlases.Map(Pictures.Noise(256, 256, 3)),
            ])
        {
            Importance = Pictures.Paint(32, 32, (x, y) => x < 16 && y < 16 ? uint.MaxValue : Pictures.Rgba(128, 128, 128)),
        };

        WarpedAtlas warped = AtlasWarper.Warp(atlas, new(0.4, null), Fast);

        Assert.All([0, 1, 2], image => Assert.InRange(LargestError(atlas, warped, image, triangles: 32), 0, 0.1));
        Assert.InRange(LargestError(atlas, warped, 0), 10, 255);
    }

    [Fact]
    public void Neither_the_background_nor_a_neighbour_shows_at_the_edge_of_a_chart_in_the_first_levels()
    {
        Raster colors = Pictures.Paint(512, 512, (x, y) =>
            x % 256 is < 36 or > 220 || y % 256 is < 36 or > 220
                ? Pictures.Rgba(0, 0, 255)
                : Pictures.Rgba(x / 256 * 200, y / 256 * 200, 0));
        var atlas = new Atlas(Four, [Atlases.Map(colors), Atlases.Map(Waves(512))])
        {
            Importance = Pictures.Paint(1, 1, (_, _) => Pictures.Rgba(128, 128, 128)),
        };
        WarpedAtlas warped = AtlasWarper.Warp(atlas, new(0.3, null), Fast);

        double[] errors = [.. MipChains.Prepare(warped.Images[0], new(), default, Fast).Levels.Take(3).Select(mip =>
            LargestError(atlas, warped with { Images = [mip] }, 0))];

        Assert.Equal([0, 0], errors[..2]);
        Assert.InRange(errors[2], 0, 200 / 8);
    }

    [Theory]
    [InlineData(30)]
    [InlineData(45)]
    [InlineData(200)]
    public void A_PSNR_is_met_in_no_more_texels_than_scaling_needs(double psnr)
    {
        var atlas = new Atlas(Four, [Atlases.Map(Waves(96))]);

        WarpedAtlas warped = AtlasWarper.Warp(atlas, new(null, psnr), Fast), scaled = AtlasWarper.Scale(atlas, new(null, psnr), Fast);

        Assert.All([warped, scaled], result => Assert.InRange(result.SurfacePsnr, psnr, psnr < 40 ? psnr + 2 : double.PositiveInfinity));
        Assert.InRange(Share(warped.Images[0], scaled.Images[0]), 0, 1);
    }

    [Theory]
    [InlineData(1, 1f, 0.25)]
    [InlineData(20, 0.9f, 0.25)]
    [InlineData(2, 0.7f, 1e-9)]
    public void Where_warping_would_lose_the_image_is_scaled_and_the_reason_given(int chartsAcross, float fill, double budget)
    {
        var atlas = new Atlas(Atlases.Squares(chartsAcross, 1, fill), [Atlases.Map(Pictures.Noise(64, 64))]);

        WarpedAtlas warped = AtlasWarper.Warp(atlas, new(budget, null), Fast);

        Assert.NotNull(warped.WhyOnlyScaled);
        Assert.Equal(atlas.Mesh.Uvs, warped.Uvs);
        Assert.InRange(warped.Images[0].Texels.Length, 1, Math.Max(1, budget * 64 * 64));
        Assert.True(warped.SurfacePsnr >= SurfacePoints.Psnr(new UniformScaling(atlas, Fast).ByLanczos(budget).Error));
    }

    [Theory]
    [InlineData("Repeat")]
    [InlineData("Clamp")]
    [InlineData("Mirror")]
    public void Scaling_follows_the_wrap_mode_under_tiled_UVs(string mode)
    {
        Raster ramp = Pictures.Paint(64, 64, (x, y) => Pictures.Rgba(4 * x, 4 * y, 0));
        var atlas = new Atlas(
            Four with { Uvs = [.. Four.Uvs.Select(uv => (uv * 5) - new Vector2(2))] }, [Atlases.Map(ramp, wrap: Enum.Parse<Wrap>(mode))]);

        WarpedAtlas scaled = AtlasWarper.Scale(atlas, new(0.25, null), Fast);

        Assert.Equal(
            mode switch { "Repeat" => 62, "Clamp" => 254, _ => 190 },
            new Sampler(atlas.Images[0] with { Raster = scaled.Images[0] }).Bilinear(new(1.25f, 0.5f)).X,
            5.0);
        Assert.InRange(scaled.SurfacePsnr - SurfacePoints.Psnr(new UniformScaling(atlas, Fast).ByLanczos(0.25).Error), 0.01, 20);
    }

    [Fact]
    public void An_empty_mesh_is_scaled()
    {
        WarpedAtlas warped = AtlasWarper.Warp(new(new([], [], []), [Atlases.Map(Waves(64))]), new(0.25, null), Fast);

        Assert.Equal((32, 32), (warped.Images[0].Width, warped.Images[0].Height));
    }

    [Fact]
    public void Mirrored_halves_stay_shared_and_a_triangle_on_one_point_keeps_its_colour()
    {
        int count = Four.Uvs.Length;
        AtlasMesh mesh = new(
            [.. Four.Uvs, .. Four.Uvs, new(0.5f, 0.5f), new(1, 1)],
            [2 * count, 2 * count, 2 * count, .. Four.Indices, .. Enumerable.Reverse(Four.Indices).Select(vertex => vertex + count)],
            [1, .. Four.Areas, .. Four.Areas]);
        var atlas = new Atlas(mesh, [Atlases.Map(Waves(128))]);

        WarpedAtlas warped = AtlasWarper.Warp(atlas, new(0.3, null), Fast);

        Assert.Null(warped.WhyOnlyScaled);
        Assert.Equal(warped.Uvs[..count], warped.Uvs[count..(2 * count)]);
        Assert.InRange(LargestError(atlas, warped, 0, triangles: 1), 0, 1);
    }

    [Fact]
    public void The_thread_count_does_not_change_the_result()
    {
        var atlas = new Atlas(Atlases.Squares(3, 3, 0.6f), [Atlases.Map(Waves(128)), Atlases.Map(Waves(128), Usage.Data)]);

        WarpedAtlas one = AtlasWarper.Warp(atlas, new(0.3, null), Fast with { Threads = 1 }),
            many = AtlasWarper.Warp(atlas, new(0.3, null), Fast with { Threads = 5 });

        Assert.Null(one.WhyOnlyScaled);
        Assert.Equal(one.Uvs, many.Uvs);
        Assert.Equal(one.Images.Select(image => image.Bytes), many.Images.Select(image => image.Bytes));
    }

    private static double Share(Raster of, Raster source) => (double)of.Width * of.Height / (source.Width * source.Height);

    private static Raster Waves(int side) => Pictures.Paint(side, side, (x, y) =>
        Pictures.Rgba((int)(128 + (100 * Math.Sin(x * 70.0 / side))), (int)(128 + (100 * Math.Sin(y * 60.0 / side))), 40, 255 * x / side));

    // Over all four channels, at the corners, edges and middles of the first triangles.
    private static double LargestError(Atlas atlas, WarpedAtlas warped, int image, int? triangles = null)
    {
        Sampler before = new(atlas.Images[image]), after = new(atlas.Images[image] with { Raster = warped.Images[image] });
        return (
            from t in Enumerable.Range(0, triangles ?? atlas.Mesh.Areas.Length)
            from b in Enumerable.Range(0, 7)
            from c in Enumerable.Range(0, 7 - b)
            let error = Vector4.Abs(before.Bilinear(Corners.Of(atlas.Mesh.Uvs, atlas.Mesh.Indices, t).At(b / 6f, c / 6f))
                - after.Bilinear(Corners.Of(warped.Uvs, atlas.Mesh.Indices, t).At(b / 6f, c / 6f)))
            select Math.Max(Math.Max(error.X, error.Y), Math.Max(error.Z, error.W))).Max();
    }
}
