using System.Text;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Interchange;
using AssetPipeline.Tests.Compiler.Images;
using AssetPipeline.Textures;
using BCnEncoder.Decoder;
using BCnEncoder.Shared;
using static AssetPipeline.Tests.Compiler.Interchange.Containers;

namespace AssetPipeline.Tests.Compiler.Interchange;

public sealed class OutputTests
{
    private const string Full = "0-4294967295";

    private static readonly Dictionary<string, byte[]> Sources = new()
    {
        ["rgba"] = Source("rgba", 8),
        ["rgb"] = Source("rgb1", 8),
        ["grey"] = Source("rrr1", 8),
        ["greyAlpha"] = Source("rrra", 8),
        ["rgba16"] = Source("rgba", 16),
        ["grey16"] = Source("rrr1", 16),
        ["greyAlpha16"] = Source("rrra", 16),
    };

    [Theory]
    [InlineData("rgb", "", "DXT1", "Magick Pfim BCn")]
    [InlineData("rgba", "Compression=BC1", "DXT1", "Magick BCn")]
    [InlineData("rgba", "", "DXT5", "Magick Pfim BCn")]
    [InlineData("rgba", "Compression=None", "masks 32", "Magick Pfim BCn")]
    [InlineData("grey", "Usage=Data", "ATI1", "BCn")]
    [InlineData("rgb", "Usage=Data Compression=BC5", "ATI2", "Pfim BCn")]
    [InlineData("rgba", "Compression=BC7", "DX10 98 0", "Pfim BCn")]
    [InlineData("rgb", "Srgb=true", "DX10 72 0", "Pfim BCn")]
    [InlineData("rgba", "Srgb=true", "DX10 78 0", "Pfim BCn")]
    [InlineData("rgba", "Srgb=true Compression=BC7 Alpha=Premultiply", "DX10 99 2", "Pfim BCn")]
    [InlineData("rgba", "Srgb=true Compression=None", "DX10 29 0", "Pfim")]
    [InlineData("rgba", "Alpha=Premultiply", "DXT4", "BCn")]
    [InlineData("rgba", "Alpha=Premultiply Compression=BC1", "DX10 71 2", "BCn")]
    [InlineData("grey", "Usage=Data Compression=None", "masks 8", "Pfim")]
    [InlineData("grey16", "Usage=Data Compression=None", "masks 16", "")]
    [InlineData("greyAlpha16", "Usage=Data Compression=None", "DX10 11 0", "")]
    [InlineData("grey", "MinPsnr=20", "DXT1", "Magick")]
    [InlineData("greyAlpha", "MinPsnr=37", "DXT5", "Magick")]
    [InlineData("greyAlpha", "Compression=Smallest", "masks 32", "Magick")]
    public void Other_readers_see_our_picture_in_a_DDS_file(string source, string metadata, string format, string readers)
    {
        (StoredTexture texture, byte[] file) = Export(Sources[source], metadata, ContainerFormat.Dds);
        string code = Encoding.ASCII.GetString(file, 84, 4);
        bool blocks = texture.Pixels.Format.IsBlocks();

        Assert.Equal(format, Word(84) == 0 ? $"masks {Word(88)}" : code == "DX10" ? $"DX10 {Word(128)} {Word(144)}" : code);
        Assert.Equal((blocks ? 0xA1007u : 0x2100Fu, 7u, 0x401008u), (Word(8), Word(28), Word(108)));
        Assert.Equal<(long, long)>(
            (texture.Levels()[0].Length / (blocks ? 1 : 45), texture.GpuBytes), (Word(20), file.Length - (code == "DX10" ? 148 : 128)));
        Assert.All(readers.Split(' ', StringSplitOptions.RemoveEmptyEntries), reader => Reading.AssertClose(
            texture.Decode(),
            reader switch { "Magick" => Magick.Read(file, "dds"), "Pfim" => ReadWithPfim(file), _ => ReadWithBCn(file, texture, 0) },
            !blocks ? 0 : reader == "Pfim" ? 4 : 1,
            reader));
        if (readers.Contains("BCn", StringComparison.Ordinal))
        {
            Reading.AssertClose(texture.Decode(5), ReadWithBCn(file, texture, 5), 1);
        }

        Assert.Equal(
            texture.Decode(2).Bytes,
            ImageReader.Read(file, false, image => ((ContainerImage)image).Decode(2, texture.Info.Usage, straight: false, default)).Bytes);

        uint Word(int offset) => BitConverter.ToUInt32(file, offset);
    }

    // No reader at hand takes these formats, so ImageMagick writes what the specification says must follow the header.
    [Theory]
    [InlineData("grey16", "gray -depth 16 -endian LSB", 128)]
    [InlineData("rgba16", "rgba -depth 16 -endian LSB", 148)]
    public void Uncompressed_data_in_DDS_is_tight_rows_of_little_endian_samples(string source, string recipe, int header) => Assert.Equal(
        Magick.Save(recipe, Reading.Read(Sources[source])),
        Export(Sources[source], "Usage=Data Compression=None Mipmaps=false", ContainerFormat.Dds).File[header..]);

    [Fact]
    public void Ktx_parse_finds_the_format_the_descriptor_the_keys_and_every_level()
    {
        (string Source, string Metadata, string Expected)[] cases =
        [
            ("rgb", "", $"BC1_RGB_UNORM_BLOCK 1 2 128 LINEAR 0 3300 8 0@0+64:{Full} rd"),
            ("rgba", "Compression=BC1 Srgb=true FlipY=true", $"BC1_RGBA_SRGB_BLOCK 1 2 128 SRGB 0 3300 8 1@0+64:{Full} ru"),
            ("rgba", "Srgb=true Alpha=Premultiply", $"BC3_SRGB_BLOCK 1 2 130 SRGB 1 3300 16 31@0+64:{Full} 0@64+64:{Full} rd"),
            ("rgb", "Compression=YCoCg Srgb=true", $"BC3_UNORM_BLOCK 1 2 130 LINEAR 0 3300 16 15@0+64:{Full} 0@64+64:{Full} rd"),
            ("grey", "MinPsnr=20", $"BC4_UNORM_BLOCK 1 2 131 LINEAR 0 3300 8 0@0+64:{Full} rd KTXswizzle=rrr1"),
            ("grey", "MinPsnr=20 Srgb=true", $"BC1_RGB_SRGB_BLOCK 1 2 128 SRGB 0 3300 8 0@0+64:{Full} rd"),
            ("rgb", "Usage=Normal", $"BC5_UNORM_BLOCK 1 2 132 LINEAR 0 3300 16 0@0+64:{Full} 1@64+64:{Full} rd"),
            ("greyAlpha", "Compression=BC5", $"BC5_UNORM_BLOCK 1 2 132 LINEAR 0 3300 16 0@0+64:{Full} 1@64+64:{Full} rd KTXswizzle=rrrg"),
            ("rgba", "Compression=BC7", $"BC7_UNORM_BLOCK 1 2 134 LINEAR 0 3300 16 0@0+128:{Full} rd"),
            (
                "rgba",
                "Compression=None Srgb=true",
                "R8G8B8A8_SRGB 1 2 1 SRGB 0 0000 4 0@0+8:0-255 1@8+8:0-255 2@16+8:0-255 31@24+8:0-255 rd"),
            ("grey", "Usage=Data Compression=None", "R8_UNORM 1 2 1 LINEAR 0 0000 1 0@0+8:0-255 rd KTXswizzle=rrr1"),
            (
                "greyAlpha16",
                "Usage=Data Compression=None",
                "R16G16_UNORM 2 2 1 LINEAR 0 0000 4 0@0+16:0-65535 1@16+16:0-65535 rd KTXswizzle=rrrg"),
            (
                "rgba16",
                "Usage=Data Compression=Smallest",
                "R16G16B16A16_UNORM 2 2 1 LINEAR 0 0000 8 0@0+16:0-65535 1@16+16:0-65535 2@32+16:0-65535 15@48+16:0-65535 rd"),
        ];
        (StoredTexture Texture, byte[] File)[] outputs =
            [.. cases.Select(each => Export(Sources[each.Source], each.Metadata, ContainerFormat.Ktx2))];

        Assert.All(cases.Zip(outputs, KtxParse.Read(outputs.Select(output => output.File))), each =>
        {
            ((StoredTexture texture, byte[] file), KtxParse.Parsed parsed) = (each.Second, each.Third);
            string[] keys = parsed.Keys.Split(["KTXorientation=", " KTXwriter="], StringSplitOptions.None);
            Assert.Equal(each.First.Expected, $"{parsed.Format} {parsed.Shape[0]} {parsed.Descriptor} {keys[1]}");
            Assert.Equal(" 67 45 0 0 1", parsed.Shape[1..]);
            Assert.Matches(@"^AssetPipeline \d+\.\d+\.\d+$", keys[2]);
            Assert.Equal(texture.Levels(), parsed.Levels);

            // The smallest level follows the keys, and each starts at the first aligned byte after the one before.
            long end = BitConverter.ToInt32(file, 56) + BitConverter.ToInt32(file, 60),
                alignment = Math.Max(4, texture.Pixels.Format.UnitBytes());
            for (int level = 6; level >= 0; level--)
            {
                long offset = BitConverter.ToInt64(file, 80 + (24 * level));
                Assert.Equal(
                    ((end + alignment - 1) / alignment * alignment, parsed.Levels[level].Length),
                    (offset, BitConverter.ToInt64(file, 96 + (24 * level))));
                end = offset + parsed.Levels[level].Length;
            }

            Assert.Equal(file.Length, end);
        });
    }

    [Theory]
    [InlineData("rgb", "Compression=YCoCg", "DXT5")]
    [InlineData("grey", "Compression=BC4", "swizzle rrr1")]
    [InlineData("greyAlpha", "Compression=BC5", "alpha in green")]
    public void A_format_that_needs_help_from_the_other_engine_is_written_with_a_note(string source, string metadata, string note)
    {
        StoredTexture texture = Export(Sources[source], metadata, ContainerFormat.Dds).Texture;

        Assert.Equal(Item.Options(metadata).Compression, texture.Compression);
        Assert.Contains(ContainerFormats.Caveats(texture, ContainerFormat.Dds), line => line.Contains(note, StringComparison.Ordinal));
    }

    private static byte[] Source(string swizzle, int bits)
    {
        Raster raster = bits == 8 ? Magick.Scene().To8Bit() : Magick.Scene();
        Swizzle.Apply(swizzle, raster);
        return PngFile.Write(raster);
    }

    private static Raster ReadWithPfim(byte[] file)
    {
        using Pfim.IImage image = Pfim.Pfim.FromStream(new MemoryStream(file));
        int size = image.BitsPerPixel / 8;
        return Pictures.Paint(image.Width, image.Height, (x, y) =>
            image.Data.AsSpan((y * image.Stride) + (x * size), size) switch
            {
                [byte grey] => Pictures.Rgba(grey, grey, grey),
                var bgr => Pictures.Rgba(bgr[2], bgr[1], bgr[0], size == 4 ? bgr[3] : 255),
            });
    }

    private static Raster ReadWithBCn(byte[] file, StoredTexture texture, int level)
    {
        var decoder = new BcDecoder
        {
            OutputOptions = { Bc4Component = ColorComponent.Luminance },
            InputOptions = { DdsBc1ExpectAlpha = true },
        };
        ColorRgba32[] texels = decoder.DecodeAllMipMaps(BCnEncoder.Shared.ImageFiles.DdsFile.Load(new MemoryStream(file)))[level];
        int width = texture.Info.LevelWidth(level);
        return Pictures.Paint(
            width, texture.Info.LevelHeight(level), (x, y) => texels[(y * width) + x] is var c ? Pictures.Rgba(c.r, c.g, c.b, c.a) : 0);
    }
}
