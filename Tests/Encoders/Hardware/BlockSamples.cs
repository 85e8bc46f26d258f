using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;
using BCnEncoder.Decoder;
using BCnEncoder.Shared;

namespace AssetPipeline.Tests.Encoders.Hardware;

/// <summary>What the tests of every block format share.</summary>
internal static class BlockSamples
{
    /// <summary>
    /// Blocks of every kind side by side (constant, slow and steep gradients, two tones, noise), so that the lanes of one vector
    /// take different paths. The kinds come in runs of random length, so that whole vectors skip paths too.
    /// </summary>
    public static Raster Mixed(int width, int height, bool opaque = true, int seed = 1)
    {
        var random = new Random(seed);
        var raster = new Raster(width, height);
        int kind = 0, alphaKind = 0;
        for (int top = 0; top < height; top += 4)
        {
            for (int left = 0; left < width; left += 4)
            {
                kind = random.Next(4) == 0 ? random.Next(5) : kind;
                alphaKind = random.Next(4) == 0 ? random.Next(5) : alphaKind;
                for (int channel = 0; channel < 4; channel++)
                {
                    int first = random.Next(256), second = random.Next(256), slope = random.Next(-20, 21);
                    for (int y = top; y < Math.Min(height, top + 4); y++)
                    {
                        for (int x = left; x < Math.Min(width, left + 4); x++)
                        {
                            int along = x - left + y - top;
                            int value = (channel == 3 ? alphaKind : kind) switch
                            {
                                0 => first,
                                1 => first + (along * slope / 20),
                                2 => first + (along * slope),
                                3 => along < 3 ? first : second,
                                _ => random.Next(256),
                            };
                            raster.Bytes[(4 * ((y * width) + x)) + channel] = (byte)(channel == 3 && opaque
                                ? 255
                                : Math.Clamp(value, 0, 255));
                        }
                    }
                }
            }
        }

        return raster;
    }

    /// <summary>A width that the CPU lacks is emulated, so all three run everywhere.</summary>
    public static void AssertSameBytesEverywhere(Quality quality, Func<EncodeSettings, byte[]> encode)
    {
        byte[] expected = encode(new() { Quality = quality, VectorWidth = VectorWidth.Bits128, Threads = 1 });
        Assert.Equal(expected, encode(new() { Quality = quality, VectorWidth = VectorWidth.Bits256, Threads = 3 }));
        Assert.Equal(expected, encode(new() { Quality = quality, VectorWidth = VectorWidth.Bits512, Threads = 2 }));
    }

    public static Raster DecodeWithBcnEncoder(TexturePlane plane, CompressionFormat format)
    {
        ColorRgba32[] colors = new BcDecoder().DecodeRaw(plane.Levels[0].ToArray(), plane.Width, plane.Height, format);
        return Pictures.Paint(plane.Width, plane.Height, (x, y) =>
        {
            ColorRgba32 color = colors[(y * plane.Width) + x];
            return Pictures.Rgba(color.r, color.g, color.b, color.a);
        });
    }
}
