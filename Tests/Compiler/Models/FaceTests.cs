using System.Numerics;
using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Models;
using AssetPipeline.Compiler.Models.Faces;
using AssetPipeline.Encoders.Faces;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Encoders.Warp;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler.Models;

public class FaceTests
{
    private const string Cascades = "/usr/share/opencv4/haarcascades/";

    private const string Tiny = """
        <opencv_storage><cascade><featureType>HAAR</featureType><height>8</height><width>8</width>
        <stages><_><stageThreshold>0</stageThreshold><weakClassifiers>
        <_><internalNodes>0 -1 0 0.5</internalNodes><leafValues>1 -1</leafValues></_></weakClassifiers></_></stages>
        <features><_><rects><_>2 2 4 4 -1.</_></rects></_></features></cascade></opencv_storage>
        """;

    // It takes a centre that is much darker than the window round it.
    private const string DarkSpots = """
        <opencv_storage><cascade><featureType>HAAR</featureType><height>8</height><width>8</width>
        <stages><_><stageThreshold>0</stageThreshold><weakClassifiers>
        <_><internalNodes>0 -1 0 1.2</internalNodes><leafValues>-1 1</leafValues></_></weakClassifiers></_></stages>
        <features><_><rects><_>1 1 6 6 1.</_><_>3 3 2 2 -9.</_></rects></_></features></cascade></opencv_storage>
        """;

    private static readonly Lazy<Raster> SmallHead = new(() =>
        Item.Levels(Corpus.Read("models/head/Map-COL.jpg"), "MaxSize=192 Mipmaps=false").Levels[0]);

    [SkippableTheory]
    [InlineData("default", 0)]
    [InlineData("alt", 1)]
    [InlineData("alt2", 2)]
    [InlineData("alt2", 3)]
    public void The_head_has_one_face_whichever_way_its_atlas_is_turned(string cascade, int turns)
    {
        Raster head = SmallHead.Value;
        var nose = new Vector2(0.5f, 0.38f);
        for (int i = 0; i < turns; i++)
        {
            Raster before = head;
            head = Pictures.Paint(before.Height, before.Width, (x, y) => before.Texels[((before.Height - 1 - x) * before.Width) + y]);
            nose = new(1 - nose.Y, nose.X);
        }

        Face face = Assert.Single(FaceDetector.Find(head, Cascade($"frontalface_{cascade}"), new()));

        Assert.InRange(Vector2.Distance(face.Center, nose), 0, 0.05);
        Assert.InRange(face.Size.X, 0.3, 0.5);
    }

    [SkippableTheory]
    [InlineData("materials/bricks_albedo.jpg")]
    [InlineData("models/avocado/Avocado_baseColor.png")]
    [InlineData("models/chair/textures/plastic_monobloc_chair_01_diff_1k.jpg")]
    public void Other_atlases_have_none(string name) =>
        Assert.Empty(FaceDetector.Find(Corpus.Read(name), Cascade("frontalface_alt2"), new()));

    [SkippableFact]
    public void A_face_raises_the_importance_that_the_user_gave_but_never_to_untouched()
    {
        var atlas = new Atlas(new([], [], []), [new(Corpus.Read("models/head/Map-COL.jpg"), Usage.Color, Wrap.Clamp, Wrap.Clamp)])
        {
            Importance = Pictures.Paint(2, 1, (x, _) => x == 0 ? Pictures.Rgba(64, 64, 64) : Pictures.Rgba(200, 200, 200)),
        };

        Raster mask = FaceImportance.Apply(atlas, PathOf("frontalface_alt2"), new()).Importance;

        Assert.Equal([64, 112, 254, 200], new[] { 20, 120, 136, 236 }.Select(x => (int)mask.Bytes[4 * ((100 * 256) + x)]));
    }

    [Fact]
    public void A_face_and_a_mask_each_earn_a_chart_texels_and_the_command_takes_both()
    {
        // Two equal quads of faint grain, with a dark spot in the first and a light one in the second.
        using var draft = new DraftModel(uv => uv.X < 0.5f ? uv : Vector2.Min(uv + new Vector2(0.05f, 0), new(0.9f)));
        Raster grain = Pictures.Noise(DraftModel.Side, DraftModel.Side);
        draft.Folder.Write("maps/map 0.png", PngFile.Write(Pictures.Paint(grain.Width, grain.Height, (x, y) =>
        {
            bool inSpot = x % 48 is >= 20 and < 28 && y % 48 is >= 20 and < 28;
            int grey = 120 + (int)(grain.Texels[(y % 48 * grain.Width) + (x % 48)] & 15) + (!inSpot ? 0 : x < 48 && y < 48 ? -60 : 60);
            return Pictures.Rgba(grey, grey, grey);
        })));
        string cascade = draft.Folder.Write("spots.xml", DarkSpots);
        string mask = draft.Folder.Write(
            "mask.png",
            PngFile.Write(Pictures.Paint(2, 1, (x, _) => x == 0 ? Pictures.Rgba(128, 128, 128) : Pictures.Rgba(230, 230, 230))));
        var plain = new ModelOptions { TexelBudget = 0.1 };

        double even = FirstOverSecond(plain), masked = FirstOverSecond(plain with { Importance = mask });
        double both = FirstOverSecond(plain with { Importance = mask, FaceCascade = cascade });
        Command.AssetPipe("warp", draft.Save(), "--texel-budget", "0.1", "--importance", mask, "--face-cascade", cascade).Run().Succeeded();

        Assert.InRange(even / masked, 1.3, 100);
        Assert.InRange(both / masked, 1.3, 100);
        Assert.Equal(File.ReadAllBytes(draft.Output), File.ReadAllBytes(draft.Folder.PathOf("model.warped.glb")));

        double FirstOverSecond(ModelOptions options)
        {
            Assert.Empty(draft.Warp(options).Notes);
            Vector2[] uvs = [.. Looks.Open(draft.Output).Primitives().Single().GetVertexAccessor("TEXCOORD_0").AsVector2Array()];
            return Math.Abs(Portable.Cross(uvs[3] - uvs[0], uvs[2] - uvs[1]) / Portable.Cross(uvs[7] - uvs[4], uvs[6] - uvs[5]));
        }
    }

    [Fact]
    public void A_tilted_rectangle_sums_the_texels_inside_it()
    {
        byte[] grey = new byte[12 * 11];
        new Random(1).NextBytes(grey);
        var sums = new IntegralImage(grey, 12, 11);

        Assert.All(new[] { (3, 0, 2, 3), (5, 1, 7, 2), (1, 2, 8, 1) }, ((int X, int Y, int Width, int Height) r) => Assert.Equal(
            grey.Where((_, i) => (Right: (i % 12) - r.X + 1, Down: (i / 12) - r.Y) is var at
                && (uint)(at.Down + at.Right) < 2 * r.Width && (uint)(at.Down - at.Right) < 2 * r.Height).Sum(value => value),
            sums.Sum(sums.Tilted(r.X, r.Y, r.Width, r.Height))));
    }

    [SkippableFact]
    public void Cascades_with_trees_and_tilted_features_are_read() => Assert.All(
        ["eye_tree_eyeglasses", "frontalcatface_extended"], name => Assert.Contains(Cascade(name).Features, feature => feature.Tilted));

    [Theory]
    [InlineData("HAAR", "LBP", "not Haar's")]
    [InlineData("2 2 4 4", "2 2 7 4", "outside its window")]
    [InlineData("0 -1 0 0.5", "0 -2 0 0.5", "cannot have")]
    [InlineData("0 -1 0 0.5", "0 -1 1 0.5", "cannot have")]
    [InlineData("0 -1 0 0.5", "1 -1 0 0.5 1 0 0 0.5", "cannot have")]
    [InlineData("0.5", "half", "not a number")]
    [InlineData("</opencv_storage>", "", "end of file")]
    [InlineData("cascade>", "old>", "OpenCV 3")]
    public void A_damaged_cascade_gets_a_code_and_the_cause(string good, string bad, string cause)
    {
        using var folder = new ScratchFolder();
        Assert.Single(CascadeFile.Read(folder.Write("good.xml", Tiny)).Stages);

        AssetException error = Assert.Throws<AssetException>(() => CascadeFile.Read(folder.Write("bad.xml", Tiny.Replace(good, bad))));

        Assert.Equal("AP6101", error.Code);
        Assert.Contains(cause, error.Message);
    }

    private static HaarCascade Cascade(string name) => CascadeFile.Read(PathOf(name));

    private static string PathOf(string name)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "The cascades come from Debian's opencv-data.");
        return $"{Cascades}haarcascade_{name}.xml";
    }
}
