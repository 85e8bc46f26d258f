using AssetPipeline.Compiler;
using AssetPipeline.Tests.Compiler.Images;
using BCnEncoder.Decoder;
using BCnEncoder.Shared;
using static AssetPipeline.Tests.Compiler.Interchange.Containers;

namespace AssetPipeline.Tests.Compiler.Interchange;

public sealed class DdsInputTests
{
    [Theory]
    [InlineData("dds -define dds:compression=dxt1 -alpha off", 1)]
    [InlineData("dds -define dds:compression=dxt5 -resize 64x32!", 1)]
    [InlineData("dds -define dds:compression=none", 0)]
    [InlineData("dds -define dds:compression=none -alpha off", 0)]
    public void ImageMagicks_files_read_as_it_reads_them(string recipe, int tolerance) =>
        Reading.AssertClose(Magick.Read(Magick.Save(recipe), "dds"), Reading.Read(Magick.Save(recipe)), tolerance);

    [Theory]
    [InlineData("DXT3")]
    [InlineData("74")]
    public void BC2_is_decoded_as_BCnEncoder_does_and_encoded_again(string format)
    {
        // BCnEncoder gives some blocks three colours, which BC2 never has.
        byte[] blocks = RandomBlocks(16, 10, 7, 1)[0];
        for (int at = 0; at < blocks.Length; at += 16)
        {
            (blocks[at + 9], blocks[at + 11]) = ((byte)(blocks[at + 9] | 0x80), (byte)(blocks[at + 11] & 0x7F));
        }

        ColorRgba32[] expected = new BcDecoder().DecodeRaw(blocks, 10, 7, CompressionFormat.Bc2);
        byte[] file = Dds(format, 10, 7, blocks);

        Reading.AssertClose(
            Pictures.Paint(10, 7, (x, y) => expected[(y * 10) + x] is var c ? Pictures.Rgba(c.r, c.g, c.b, c.a) : 0),
            Reading.Read(file),
            1);
        Assert.Contains("encoded again as BC3, because there is no BC2 codec", Import(file).Notes, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0x41, 32, 0xFF0000, 0xFF00, 0xFF, 0xFF000000, "10203040", "30201040")]
    [InlineData(0x40, 32, 0xFF, 0xFF00, 0xFF0000, 0xFF000000, "10203040", "102030FF")]
    [InlineData(0x40, 24, 0xFF0000, 0xFF00, 0xFF, 0, "102030", "302010FF")]
    [InlineData(0x40, 16, 0xF800, 0x7E0, 0x1F, 0, "1F04", "0082FFFF")]
    [InlineData(0x41, 16, 0x7C00, 0x3E0, 0x1F, 0x8000, "007C", "FF000000")]
    [InlineData(0x41, 16, 0xF00, 0xF0, 0xF, 0xF000, "2143", "33221144")]
    [InlineData(0x40, 8, 0xE0, 0x1C, 3, 0, "E1", "FF0055FF")]
    [InlineData(0x40, 8, 0xFF, 0, 0, 0, "42", "424242FF")]
    [InlineData(0x40, 32, 0xFFFF, 0xFFFF0000, 0, 0, "01020304", "010203040000FFFF")]
    [InlineData(0x41, 32, 0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000, "FF030040", "FFFF000000005555")]
    [InlineData(0x20000, 8, 0xFF, 0xFF, 0xFF, 0, "42", "424242FF")]
    [InlineData(0x20000, 8, 0, 0, 0, 0, "42", "424242FF")]
    [InlineData(0x20000, 16, 0xFFFF, 0, 0, 0, "0102", "010201020102FFFF")]
    [InlineData(0x20001, 16, 0xFF, 0, 0, 0xFF00, "4280", "42424280")]
    [InlineData(0x20001, 8, 0xFF, 0, 0, 0xFF00, "4280", "42424280")]
    [InlineData(0x20001, 16, 0xFF, 0xFF, 0xFF, 0xFF000000, "4280", "42424280")]
    [InlineData(0x20001, 8, 0xF, 0, 0, 0xF0, "82", "22222288")]
    [InlineData(2, 8, 0, 0, 0, 0xFF, "42", "00000042")]
    public void Legacy_masks_give_each_channel(
        uint flags, uint bits, uint red, uint green, uint blue, uint alpha, string stored, string expected) =>
        Assert.Equal(
            expected,
            Convert.ToHexString(
                Reading.Read(Dds([flags, 0, bits, red, green, blue, alpha], [], 1, 1, Convert.FromHexString(stored))).Bytes));

    [Theory]
    [InlineData("27 28 29", "10203040", "10203040")]
    [InlineData("87 90 91", "10203040", "30201040")]
    [InlineData("88 92 93", "10203040", "302010FF")]
    [InlineData("60 61", "42", "424242FF")]
    [InlineData("48 49", "1020", "102000FF")]
    [InlineData("65", "42", "00000042")]
    [InlineData("53 56", "0102", "010201020102FFFF")]
    [InlineData("33 35", "01020304", "010203040000FFFF")]
    [InlineData("9 11 $\0\0\0", "0102030405060708", "0102030405060708")]
    [InlineData("85", "1F04", "0082FFFF")]
    [InlineData("115", "2143", "33221144")]
    public void Numbered_formats_give_each_channel(string formats, string stored, string expected) =>
        Assert.All(
            formats.Split(' '),
            format => Assert.Equal(expected, Convert.ToHexString(Reading.Read(Dds(format, 1, 1, Convert.FromHexString(stored))).Bytes)));

    [Fact]
    public void Two_channels_of_normals_get_their_z_and_of_data_do_not()
    {
        byte[] file = Dds("49", 1, 1, [128, 204]);

        Assert.Equal([128, 204, 229, 255], Import(file, "Usage=Normal Compression=None").Texture.Decode().Bytes);
        Assert.Equal([128, 204, 0, 255], Import(file, "Usage=Data Compression=None").Texture.Decode().Bytes);
    }

    [Fact]
    public void The_slips_of_real_writers_change_nothing()
    {
        byte[][] levels = RandomBlocks(8, 8, 4, 4);
        byte[] file = Dds("DXT1", 8, 4, levels);
        byte[][] slips =
        [
            file.With(8, 0, 0, 0, 0), file.With(20, 77), file.With(4, 24), file.With(76, 0),
            file.With(80, 0), file.With(80, 0x45), file.With(24, 1), file.With(28, 9), [.. file, 1, 2],
        ];
        Assert.All(slips, slip => Assert.Equal(levels, Import(slip).Texture.Levels()));

        byte[] alone = file[..(128 + levels[0].Length)];
        Assert.All([alone.With(28, 0), alone.With(10, 0)], slip => Assert.Equal(levels[0], Import(slip).Texture.Levels()[0]));

        uint[] bgr = [0x40, 0, 24, 0xFF0000, 0xFF00, 0xFF, 0];
        byte[][] rows = [Dds(bgr, [], 1, 2, [1, 2, 3, 0, 4, 5, 6, 0]), Dds(bgr, [], 1, 2, [1, 2, 3, 4, 5, 6]).With(20, 4)];
        Assert.All(rows, slip => Assert.Equal([3, 2, 1, 255, 6, 5, 4, 255], Reading.Read(slip).Bytes));
    }

    [Theory]
    [InlineData("DXT1", 113, 0xFE, "AP3014", "cube map")]
    [InlineData("71", 136, 4, "AP3014", "cube map")]
    [InlineData("71", 140, 3, "AP3014", "array of 3")]
    [InlineData("71", 132, 4, "AP3014", "volume")]
    [InlineData("DXT1", 114, 0x20, "AP3014", "volume")]
    [InlineData("95", 5, 0, "AP3015", "BC6H")]
    [InlineData("10", 5, 0, "AP3015", "floating-point")]
    [InlineData("q\0\0\0", 5, 0, "AP3015", "floating-point")]
    [InlineData("84", 5, 0, "AP3015", "signed")]
    [InlineData("BC5S", 5, 0, "AP3015", "signed")]
    [InlineData("30", 5, 0, "AP3015", "integer")]
    [InlineData("134", 5, 0, "AP3015", "ASTC")]
    [InlineData("ETC1", 5, 0, "AP3015", "ETC")]
    [InlineData("WXYZ", 5, 0, "AP3015", "'WXYZ'")]
    [InlineData("DXT1", 19, 0x7F, "AP3010", "texels")]
    [InlineData("DXT1", 17, 0x3F, "AP3007", "truncated")]
    [InlineData("DXT1", 16, 0, "AP3008", "0 x 4")]
    public void What_cannot_be_read_is_named(string format, int offset, byte value, string code, string cause)
    {
        AssetException fault = Reading.Refusal(Dds(format, 4, 4, new byte[256]).With(24, 2).With(offset, value));

        Assert.Equal(code, fault.Code);
        Assert.Contains(cause, fault.Message, StringComparison.Ordinal);
    }
}
