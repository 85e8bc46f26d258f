using AssetPipeline.Compiler.Images;

namespace AssetPipeline.Compiler.Interchange;

/// <summary>The numbers that Direct3D (<c>DXGI_FORMAT</c>) and Vulkan (<c>VkFormat</c>) have for each layout.</summary>
internal static class FormatTable
{
    private const string Float = "a floating-point format", Signed = "a signed format",
        Integer = "an integer format", Depth = "a depth format", Bc6h = "BC6H, an HDR format";

    private static readonly Row[] Rows =
    [
        new(TexelLayout.Bc1, Vulkan: 131, VulkanSrgb: 132),
        new(TexelLayout.Bc1Alpha, 133, 134, Dxgi: 71, DxgiSrgb: 72, DxgiTypeless: 70),
        new(TexelLayout.Bc2, 135, 136, 74, 75, 73),
        new(TexelLayout.Bc3, 137, 138, 77, 78, 76),
        new(TexelLayout.Bc4, 139, 0, 80, 0, 79),
        new(TexelLayout.Bc5, 141, 0, 83, 0, 82),
        new(TexelLayout.Bc7, 145, 146, 98, 99, 97),
        new(TexelLayout.InOrder("r"), 9, 15, 61, 0, 60),
        new(TexelLayout.InOrder("rg"), 16, 22, 49, 0, 48),
        new(TexelLayout.InOrder("rgb"), 23, 29),
        new(TexelLayout.InOrder("bgr"), 30, 36),
        new(TexelLayout.InOrder("rgba"), 37, 43, 28, 29, 27),
        new(TexelLayout.InOrder("rgba"), 51, 57),
        new(TexelLayout.InOrder("bgra"), 44, 50, 87, 91, 90),
        new(TexelLayout.InOrder("bgrx"), 0, 0, 88, 93, 92),
        new(TexelLayout.InOrder("a"), 1000470001, 0, 65),
        new(TexelLayout.InOrder("r", 16), 70, 0, 56, 0, 53),
        new(TexelLayout.InOrder("rg", 16), 77, 0, 35, 0, 33),
        new(TexelLayout.InOrder("rgb", 16), 84),
        new(TexelLayout.InOrder("rgba", 16), 91, 0, 11, 0, 9),
        new(TexelLayout.InOrder("abgr", 4), 2, 0, 191),
        new(TexelLayout.InOrder("argb", 4), 3),
        new(TexelLayout.InOrder("bgra", 4), 1000340000, 0, 115),
        new(TexelLayout.InOrder("rgba", 4), 1000340001),
        new(new(new ChannelMasks(2, 0xF800, 0x7E0, 0x1F)), 4, 0, 85),
        new(new(new ChannelMasks(2, 0x1F, 0x7E0, 0xF800)), 5),
        new(new(new ChannelMasks(2, 0xF800, 0x7C0, 0x3E, 1)), 6),
        new(new(new ChannelMasks(2, 0x3E, 0x7C0, 0xF800, 1)), 7),
        new(new(new ChannelMasks(2, 0x7C00, 0x3E0, 0x1F, 0x8000)), 8, 0, 86),
        new(new(new ChannelMasks(4, 0x3FF00000, 0xFFC00, 0x3FF, 0xC0000000)), 58),
        new(new(new ChannelMasks(4, 0x3FF, 0xFFC00, 0x3FF00000, 0xC0000000)), 64, 0, 24, 0, 23),
    ];

    /// <exception cref="AssetException">The format cannot be read.</exception>
    public static (TexelLayout Layout, bool Srgb) FromDxgi(uint number) =>
        number > 0 && Array.Find(Rows, row => number == row.Dxgi || number == row.DxgiSrgb || number == row.DxgiTypeless) is { } found
            ? (found.Layout, number == found.DxgiSrgb)
            : throw ImageFault.TexelFormat($"{DescribeDxgi(number)} (DXGI format {number})");

    /// <exception cref="AssetException">The format cannot be read.</exception>
    public static (TexelLayout Layout, bool Srgb) FromVulkan(uint number) =>
        number > 0 && Array.Find(Rows, row => number == row.Vulkan || number == row.VulkanSrgb) is { } found
            ? (found.Layout, number == found.VulkanSrgb)
            : throw ImageFault.TexelFormat($"{DescribeVulkan(number)} (VkFormat {number})");

    /// <summary>The numbers of a layout that is in the table. Zero stands for a form that it lacks.</summary>
    public static Row Of(TexelLayout layout) => Rows.First(row => row.Layout == layout);

    /// <summary>What a code of Direct3D 9 that cannot be read stands for, if it is a known one.</summary>
    public static string DescribeFourCC(string code, uint number) => (code, number) switch
    {
        ("BC4S" or "BC5S", _) or (_, 110 or 117) => Signed,
        (_, >= 111 and <= 116) => Float,
        ("BC6H", _) => Bc6h,
        ("UYVY" or "YUY2", _) => "a YUV format",
        _ when code.StartsWith("ET", StringComparison.Ordinal) => "ETC",
        _ when code.StartsWith("AS", StringComparison.Ordinal) => "ASTC",
        _ => "an unknown format",
    };

    private static string DescribeDxgi(uint number) => number switch
    {
        94 or 95 or 96 => Bc6h,
        1 or 2 or 5 or 6 or 10 or 15 or 16 or 26 or 34 or 39 or 41 or 54 or 67 => Float,
        13 or 31 or 37 or 51 or 58 or 63 or 81 or 84 => Signed,
        3 or 4 or 7 or 8 or 12 or 14 or 17 or 18 or 25 or 30 or 32 or 36 or 38 or 42 or 43 or 50 or 52 or 57 or 59 or 62 or 64 => Integer,
        (>= 19 and <= 22) or 40 or (>= 44 and <= 47) or 55 => Depth,
        >= 100 and <= 110 => "a YUV format",
        >= 133 and <= 187 => "ASTC",
        _ => "an unknown format",
    };

    // The uncompressed formats come in runs that start with UNORM and SNORM.
    // Those of 16 bits end with SFLOAT, as do the triples of 32 and 64.
    private static string DescribeVulkan(uint number) => number switch
    {
        143 or 144 => Bc6h,
        140 or 142 => Signed,
        >= 9 and <= 57 => (number - 9) % 7 == 1 ? Signed : Integer,
        >= 58 and <= 69 => (number - 58) % 6 == 1 ? Signed : Integer,
        >= 70 and <= 97 => ((number - 70) % 7) switch { 1 => Signed, 6 => Float, _ => Integer },
        >= 98 and <= 121 => (number - 98) % 3 == 2 ? Float : Integer,
        122 or 123 => Float,
        >= 124 and <= 130 => Depth,
        >= 147 and <= 156 => "ETC2 or EAC",
        (>= 157 and <= 184) or (>= 1000066000 and <= 1000066013) => "ASTC",
        >= 1000054000 and <= 1000054007 => "PVRTC",
        _ => "an unknown format",
    };

    internal sealed record Row(
        TexelLayout Layout, uint Vulkan, uint VulkanSrgb = 0, uint Dxgi = 0, uint DxgiSrgb = 0, uint DxgiTypeless = 0);
}
