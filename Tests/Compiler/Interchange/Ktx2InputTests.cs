using AssetPipeline.Codecs;
using AssetPipeline.Compiler;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Tests.Compiler.Images;
using AssetPipeline.Textures;
using static AssetPipeline.Tests.Compiler.Interchange.Containers;
using static AssetPipeline.Tests.Compiler.Interchange.KtxParse;

namespace AssetPipeline.Tests.Compiler.Interchange;

public sealed class Ktx2InputTests
{
    [Fact]
    public void Blocks_pass_through_under_each_supercompression()
    {
        (string Name, PlaneFormat Plane)[] formats =
        [
            ("BC1_RGB_UNORM", PlaneFormat.Bc1),
            ("BC1_RGB_SRGB", PlaneFormat.Bc1),
            ("BC1_RGBA_UNORM", PlaneFormat.Bc1Alpha),
            ("BC1_RGBA_SRGB", PlaneFormat.Bc1Alpha),
            ("BC3_UNORM", PlaneFormat.Bc3),
            ("BC3_SRGB", PlaneFormat.Bc3),
            ("BC4_UNORM", PlaneFormat.Bc4),
            ("BC5_UNORM", PlaneFormat.Bc5),
            ("BC7_UNORM", PlaneFormat.Bc7),
            ("BC7_SRGB", PlaneFormat.Bc7),
        ];
        (Draft Draft, PlaneFormat Plane)[] cases =
        [
            .. formats.SelectMany(_ => (int[])[0, 2, 3], (format, scheme) =>
                (
                    new Draft($"{format.Name}_BLOCK", 22, 13, RandomBlocks(format.Plane.UnitBytes(), 22, 13, 4)) { Scheme = scheme },
                    format.Plane)),
        ];

        Assert.All(cases.Zip(Write(cases.Select(each => each.Draft))), pair =>
        {
            Assert.Equal(pair.First.Draft.Plain, Import(pair.Second).Texture.Levels());
            Assert.Equal(pair.First.Plane, Import(pair.Second).Texture.Pixels.Format);
        });
    }

    [Fact]
    public void Layouts_swizzles_orientations_and_premultiplied_alpha_give_the_upright_picture()
    {
        (Draft Draft, string Expected)[] cases =
        [
            (Texel("R8_UNORM", "42"), "424242FF"), (Texel("R8G8_SRGB", "1020"), "102000FF"), (Texel("R8G8B8_UNORM", "102030"), "102030FF"),
            (Texel("B8G8R8_SRGB", "102030"), "302010FF"),
            (Texel("R8G8B8A8_SRGB", "10203040"), "10203040"),
            (Texel("B8G8R8A8_UNORM", "10203040"), "30201040"),
            (Texel("R16_UNORM", "0102"), "010201020102FFFF"), (Texel("R16G16_UNORM", "01020304"), "010203040000FFFF"),
            (Texel("R16G16B16_UNORM", "010203040506"), "010203040506FFFF"),
            (Texel("R16G16B16A16_UNORM", "0102030405060708"), "0102030405060708"),
            (Texel("R5G6B5_UNORM_PACK16", "1F04"), "0082FFFF"),
            (Texel("R4G4B4A4_UNORM_PACK16", "2143"), "44332211"),
            (Texel("R5G5B5A1_UNORM_PACK16", "01F8"), "FF0000FF"),
            (Texel("R8_UNORM", "42", "000r"), "00000042"),
            (Texel("R8_UNORM", "42", "r001"), "420000FF"),
            (Texel("R8G8_UNORM", "1020", "rrrg"), "10101020"),
            (Texel("R16G16_UNORM", "01020304", "gb1a"), "03040000FFFFFFFF"), (Texel("R8G8B8A8_UNORM", "10203040", "abgr"), "40302010"),
            (Texel("R8G8B8A8_UNORM", "11223333") with { Flags = 1 }, "55AAFF33"),
            (Texel("R8G8B8A8_UNORM", "00FF0000") with { Flags = 1 }, "00FF0000"),
            (Texel("R8G8B8A8_SRGB", "BC000080") with { Flags = 1 }, "FF000080"),
            (Square("rd"), "01020304"), (Square("ru"), "03040102"), (Square("ld"), "02010403"), (Square("lu"), "04030201"),
        ];

        Assert.All(cases.Zip(Write(cases.Select(each => each.Draft))), pair =>
        {
            Raster picture = Reading.Read(pair.Second);
            Assert.Equal(
                pair.First.Expected,
                Convert.ToHexString(picture.Width == 1 ? picture.Bytes : [.. picture.Bytes.Where((_, i) => i % 4 == 0)]));
        });

        static Draft Texel(string format, string bytes, string swizzle = "rgba") =>
            new(format, 1, 1, Convert.FromHexString(bytes)) { Keys = { ["KTXswizzle"] = swizzle } };

        static Draft Square(string orientation) => new("R8_UNORM", 2, 2, [1, 2, 3, 4]) { Keys = { ["KTXorientation"] = orientation } };
    }

    [Fact]
    public void Blocks_are_kept_if_the_loader_can_sample_them_as_the_keys_say()
    {
        byte[][] blocks = RandomBlocks(16, 8, 8, 2), small = RandomBlocks(8, 8, 8, 2);
        byte[][] files = Write(
            new Draft("BC5_UNORM_BLOCK", 8, 8, blocks) { Keys = { ["KTXswizzle"] = "rrrg" } },
            new Draft("BC7_SRGB_BLOCK", 8, 8, blocks) { Keys = { ["KTXorientation"] = "ru" } },
            new Draft("BC7_UNORM_BLOCK", 8, 8, blocks) { Keys = { ["KTXswizzle"] = "bgra" } },
            new Draft("BC1_RGB_UNORM_BLOCK", 8, 8, small));

        Assert.Equal(
            (PlaneFormat.Bc5GreyAlpha, Usage.Color), (Import(files[0]).Texture.Pixels.Format, Import(files[0]).Texture.Info.Usage));
        Assert.Equal(blocks, Import(files[0]).Texture.Levels());
        Assert.Equal(Compression.BC3, Import(files[0], "", ContainerFormat.Dds).Texture.Compression);
        Assert.Equal(blocks, Import(files[1], "FlipY=true").Texture.Levels());
        Assert.Contains("from the bottom up", Import(files[1]).Notes, StringComparison.Ordinal);
        Assert.Equal(
            (true, false),
            (
                Import(files[1], "", ContainerFormat.Dds).Texture.Info.Srgb,
                Import(files[1], "Srgb=false", ContainerFormat.Dds).Texture.Info.Srgb));
        Assert.False(Import(files[1], "Compression=BC4", ContainerFormat.Dds).Texture.Info.Srgb);
        Assert.Contains("swizzle bgra", Import(files[2]).Notes, StringComparison.Ordinal);

        // DDS has no BC1 whose fourth colour is opaque black.
        Assert.DoesNotContain(Reading.Read(Export(files[3], "", ContainerFormat.Dds).File).Texels.ToArray(), texel => texel < 0xFF000000);
    }

    [Fact]
    public void What_cannot_be_read_is_named()
    {
        var plain = new Draft("R8_UNORM", 4, 4, new byte[960]);
        (Draft Draft, string Fault)[] cases =
        [
            (plain with { Faces = 6 }, "AP3014.*cube map"),
            (plain with { Layers = 2 }, "AP3014.*array"),
            (plain with { Depth = 2 }, "AP3014.*volume"),
            (plain with { Format = "BC6H_UFLOAT_BLOCK" }, "AP3015.*BC6H"), (plain with { Format = "BC5_SNORM_BLOCK" }, "AP3015.*signed"),
            (plain with { Format = "R8G8_SNORM" }, "AP3015.*signed"), (plain with { Format = "R8G8B8A8_UINT" }, "AP3015.*integer"),
            (plain with { Format = "R16G16B16A16_SFLOAT" }, "AP3015.*floating"), (plain with { Format = "R32_SFLOAT" }, "AP3015.*floating"),
            (plain with { Format = "ETC2_R8G8B8_SRGB_BLOCK" }, "AP3015.*ETC2"),
            (plain with { Format = "ASTC_4x4_UNORM_BLOCK" }, "AP3015.*ASTC"),
            (plain with { Format = "UNDEFINED", Scheme = 1, Model = 163 }, "AP3015.*Basis.*ETC1S"),
            (plain with { Format = "UNDEFINED", Scheme = 2, Model = 166 }, "AP3015.*Basis.*UASTC"),
            (plain with { Scheme = 9 }, "AP3015.*supercompression"), (plain with { Width = 5 }, "AP3008.*length"),
            (plain with { Width = 500, Scheme = 2 }, "AP3008.*Zstandard"), (plain with { Width = 3, Scheme = 3 }, "AP3008.*zlib"),
            (plain with { Width = 16384, Height = 16384, Scheme = 2 }, "AP3011"),
            (plain with { Plain = [new byte[16]], Keys = new() { ["KTXswizzle"] = "xyzw" } }, "AP3008.*KTXswizzle"),
        ];
        byte[][] files = Write(cases.Select(each => each.Draft));

        Assert.All(cases.Zip(files), pair => Assert.Matches(pair.First.Fault, Reading.Refusal(pair.Second).Format("file")));
        Assert.Matches("AP3005.*KTX 1", Reading.Refusal(files[0].With(5, "11"u8.ToArray())).Format("file"));
    }

    [Fact]
    public void Every_truncation_is_refused_and_no_corruption_gets_past_a_coded_error()
    {
        var draft = new Draft("BC7_UNORM_BLOCK", 9, 5, RandomBlocks(16, 9, 5, 4))
        {
            Keys = { ["KTXorientation"] = "rd", ["KTXswizzle"] = "rgba" },
        };
        byte[][] files =
        [
            .. Write(
                draft,
                draft with { Scheme = 2 },
                draft with { Scheme = 3 },
                new Draft("R16G16_UNORM", 40, 9, new byte[1440]) { Scheme = 2 }),
            Dds("DXT1", 9, 5, RandomBlocks(8, 9, 5, 4)),
            Dds("74", 9, 5, RandomBlocks(16, 9, 5, 2)),
            Dds([0x40, 0, 24, 0xFF0000, 0xFF00, 0xFF, 0], [], 3, 2, new byte[18], new byte[3]),
        ];
        var random = new Random(1);
        foreach (byte[] file in files)
        {
            Assert.NotNull(Import(file).Texture);
            Assert.All(Enumerable.Range(0, file.Length), length => Assert.Null(Reading.TryRead(file[..length])));
            for (int at = 0; at < file.Length; at++)
            {
                foreach (byte value in (byte[])[0, 0xFF, (byte)random.Next(256), (byte)(file[at] ^ (1 << random.Next(8)))])
                {
                    long before = GC.GetAllocatedBytesForCurrentThread();
                    Exception fault = Record.Exception(() => Import(file.With(at, value), "Quality=Fast"));
                    Assert.True(fault is null or AssetException, $"{value} at {at}: {fault}");
                    Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 16 << 20);
                }
            }
        }
    }
}
