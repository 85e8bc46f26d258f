using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Measures;

/// <summary>The channels of a texture that every measure covers: grey or three colours, then alpha if it counts.</summary>
internal readonly struct MeasuredChannels(TextureInfo info)
{
    public bool Grey { get; } = info is { Usage: Usage.Data, Channels: Channels.Grey or Channels.GreyAlpha };

    public bool Alpha { get; } = info.HasAlpha && info.Usage != Usage.Normal;

    /// <summary>Whether colour is multiplied by alpha before it is compared.</summary>
    public bool Weighted { get; } = info is { HasAlpha: true, Usage: Usage.Color, Alpha: AlphaMode.Straight };

    public int Count => (Grey ? 1 : 3) + (Alpha ? 1 : 0);

    /// <summary>One channel of a row, on a scale of 0 to 255.</summary>
    public void Read(Raster raster, int y, int channel, Span<float> values)
    {
        int offset = Alpha && channel == Count - 1 ? 3 : channel;
        bool weighted = Weighted && offset < 3;
        if (raster.BitDepth == 8)
        {
            Read(MemoryMarshal.Cast<byte, uint>(raster.Rows(y, 1)), 8 * offset, weighted, values);
        }
        else
        {
            Read(MemoryMarshal.Cast<byte, ulong>(raster.Rows(y, 1)), 16 * offset, weighted, values);
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void Read(ReadOnlySpan<uint> texels, int shift, bool weighted, Span<float> values)
    {
        ReadOnlySpan<Lanes128> from = MemoryMarshal.Cast<uint, Lanes128>(texels);
        Span<Lanes128> to = MemoryMarshal.Cast<float, Lanes128>(values);
        for (int i = 0; i < from.Length; i++)
        {
            var value = Lanes128.ToFloat((from[i] >>> shift) & Lanes128.Bits(byte.MaxValue));
            to[i] = weighted ? value * Lanes128.ToFloat(from[i] >>> 24) / 255f : value;
        }

        for (int x = from.Length * Lanes128.Count; x < texels.Length; x++)
        {
            int value = (byte)(texels[x] >> shift);
            values[x] = weighted ? value * (int)(texels[x] >> 24) / 255f : value;
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void Read(ReadOnlySpan<ulong> texels, int shift, bool weighted, Span<float> values)
    {
        for (int x = 0; x < texels.Length; x++)
        {
            float value = (ushort)(texels[x] >> shift) / 257f;
            values[x] = weighted ? value * ((int)(texels[x] >> 48) / 65535f) : value;
        }
    }
}
