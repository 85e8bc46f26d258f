using System.Runtime.CompilerServices;
using AssetPipeline.Codecs;
using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Interchange;

/// <summary>How a DDS or KTX2 file stores its texels: as hardware blocks, or uncompressed under masks.</summary>
internal sealed record TexelLayout
{
    public static readonly TexelLayout
        Bc1 = new("BC1", Compression.BC1, PlaneFormat.Bc1, Swizzle.Opaque),
        Bc1Alpha = new("BC1", Compression.BC1, PlaneFormat.Bc1Alpha, Swizzle.Identity),
        Bc2 = new("BC2", null, PlaneFormat.Bc3, Swizzle.Identity),
        Bc3 = new("BC3", Compression.BC3, PlaneFormat.Bc3, Swizzle.Identity),
        Bc4 = new("BC4", Compression.BC4, PlaneFormat.Bc4, "r001"),
        Bc5 = new("BC5", Compression.BC5, PlaneFormat.Bc5, "rg01"),
        Bc7 = new("BC7", Compression.BC7, PlaneFormat.Bc7, Swizzle.Identity);

    public TexelLayout(ChannelMasks masks) => (Name, Masks, Sampled) =
        (
            nameof(Compression.None),
            masks,
            $"{(masks.Red > 0 ? 'r' : '0')}{(masks.Green > 0 ? 'g' : '0')}{(masks.Blue > 0 ? 'b' : '0')}{(masks.Alpha > 0 ? 'a' : '1')}");

    private TexelLayout(string name, Compression? codec, PlaneFormat blocks, string sampled) =>
        (Name, Codec, Blocks, Sampled) = (name, codec, blocks, sampled);

    /// <summary>As <c>assetpipe info</c> gives it.</summary>
    public string Name { get; }

    /// <summary>The codec that holds these blocks as they are, if there is one.</summary>
    public Compression? Codec { get; }

    /// <summary>Null for uncompressed texels. BC2 has the sizes of BC3, and its colour.</summary>
    public PlaneFormat? Blocks { get; }

    public ChannelMasks? Masks { get; }

    /// <summary>What a GPU makes of the channels that the layout has and lacks, as a swizzle.</summary>
    public string Sampled { get; }

    public static TexelLayout InOrder(string channels, int bits = 8) => new(ChannelMasks.InOrder(channels, bits));

    public long LevelBytes(int width, int height) => Blocks?.LevelBytes(width, height) ?? (long)width * height * Masks!.TexelBytes;

    /// <summary>Each channel that the layout has, in its own place.</summary>
    public Raster Decode(ReadOnlySpan<byte> bytes, int width, int height, CancellationToken cancellation)
    {
        var raster = new Raster(width, height, Masks?.BitDepth ?? 8);
        if (Masks is null)
        {
            PlaneDecoder.Decode(Blocks!.Value, bytes, raster);
            if (this == Bc2)
            {
                PutExplicitAlpha(bytes, raster);
            }

            return raster;
        }

        // Rows may be padded.
        for (int y = 0, pitch = bytes.Length / height; y < height; y++)
        {
            cancellation.ThrowIfCancellationRequested();
            Masks.Unpack(bytes.Slice(y * pitch, pitch), raster, y);
        }

        return raster;
    }

    // A BC2 block starts with four bits of alpha for each texel.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PutExplicitAlpha(ReadOnlySpan<byte> blocks, Raster raster)
    {
        for (int y = 0; y < raster.Height; y++)
        {
            ReadOnlySpan<byte> alphas = blocks[((y / 4 * ((raster.Width + 3) / 4) * 16) + (y % 4 * 2))..];
            Span<byte> row = raster.Rows(y, 1);
            for (int x = 0; x < raster.Width; x++)
            {
                row[(4 * x) + 3] = (byte)(17 * ((alphas[(x / 4 * 16) + (x % 4 / 2)] >> (x % 2 * 4)) & 15));
            }
        }
    }
}
