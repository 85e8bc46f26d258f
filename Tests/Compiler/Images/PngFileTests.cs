using AssetPipeline.Compiler.Images;
using AssetPipeline.Compiler.Images.Png;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Compiler.Images;

public sealed class PngFileTests
{
    [Theory]
    [InlineData(8, true)]
    [InlineData(8, false)]
    [InlineData(16, true)]
    [InlineData(16, false)]
    public void A_written_file_holds_every_value_and_alpha_only_if_needed(int bitDepth, bool opaque)
    {
        var raster = new Raster(5, 3, bitDepth);
        new Random(1).NextBytes(raster.Bytes);
        for (int size = bitDepth / 8, at = 3 * size; at < raster.Bytes.Length; at += 4 * size)
        {
            raster.Bytes.AsSpan(at, size).Fill(255);
        }

        raster.Bytes[^(bitDepth / 8)] -= (byte)(opaque ? 0 : 1);
        byte[] file = PngFile.Write(raster);

        Assert.Equal(opaque ? PngColor.Rgb : PngColor.Rgba, new PngImage(new ImageBytes(file)).Color);
        Assert.Equal(raster.Bytes, Reading.Read(file).Bytes);
        Reading.AssertClose(raster, Magick.Read(file, "png"), 0);
    }

    [Fact]
    public unsafe void The_Paeth_filter_is_reversed_as_specified_for_every_three_neighbours()
    {
        uint* above = stackalloc uint[2];
        uint* row = stackalloc uint[2];
        byte* filtered = stackalloc byte[8];
        for (int i = 0; i < 1 << 24; i++)
        {
            (int left, int up, int corner) = (i & 255, (i >> 8) & 255, i >> 16);
            (above[0], above[1], filtered[0], filtered[1]) = ((uint)corner, (uint)up, 4, (byte)(left - corner));
            PngFilters.Reverse(filtered, 1, above, row, 2, 0);

            (int toLeft, int toUp, int toCorner) = (Math.Abs(up - corner), Math.Abs(left - corner), Math.Abs(left + up - (2 * corner)));
            if ((byte)row[1] != (toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner))
            {
                Assert.Fail($"left {left}, up {up}, corner {corner}");
            }
        }
    }
}
