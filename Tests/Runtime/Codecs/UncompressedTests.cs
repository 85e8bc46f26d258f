using AssetPipeline.Container;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Uncompressed;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Runtime.Codecs;

public class UncompressedTests
{
    [Theory]
    [InlineData(1, 8, 1)]
    [InlineData(2, 8, 2)]
    [InlineData(4, 8, 4)]
    [InlineData(1, 16, 2)]
    [InlineData(2, 16, 4)]
    [InlineData(4, 16, 8)]
    public void Data_keeps_every_bit_in_only_the_channels_that_it_has(int channels, int bits, int bytesPerTexel)
    {
        var raster = new Raster(5, 3, bits);
        new Random(1).NextBytes(raster.Bytes);
        int sample = bits / 8;
        foreach (int i in Enumerable.Range(0, channels < 3 ? raster.Bytes.Length : 0))
        {
            int channel = i / sample % 4;
            raster.Bytes[i] = channel < 3 ? raster.Bytes[i - (channel * sample)] : channels == 1 ? (byte)255 : raster.Bytes[i];
        }

        var chain = new MipChain(new TextureInfo(5, 3, 1) { Usage = Usage.Data, Channels = (Channels)channels }, [raster]);
        StoredTexture stored = TextureFile.Read(TextureFile.Write(UncompressedEncoder.Encode(chain)));

        Assert.Equal(15 * bytesPerTexel, stored.GpuBytes);
        Assert.Equal(raster.Bytes, stored.Decode().Bytes);
        Assert.InRange(Pictures.MaxDifference(raster, TextureProbe.Fetch(stored)), 0, 0.001);
    }

    [Theory]
    [InlineData("INFO", 13)]
    [InlineData("INFO", 19)]
    [InlineData("PIXH", 10)]
    [InlineData("PIXH", 11)]
    public void A_value_that_is_kept_for_a_later_version_is_refused(string tag, int offset)
    {
        List<Part> parts = TextureFile.Format.Read(TextureFile.Write(UncompressedEncoder.Encode(Pictures.Alone(Pictures.Noise(2, 2)))));
        int index = parts.FindIndex(part => part.Tag == tag);
        byte[] bytes = parts[index].Bytes.ToArray();
        bytes[offset] = 2;
        parts[index] = new(tag, bytes);

        Assert.Throws<InvalidDataException>(() => TextureFile.Read(TextureFile.Format.Write(parts)));
    }
}
