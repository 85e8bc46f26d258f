using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Compiler.Images;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Interchange;

/// <summary>A DDS or KTX2 file: one 2D texture, with its own mip levels. The constructor checks that all of them are in the file.</summary>
internal abstract class ContainerImage(ImageBytes file) : SourceImage(file)
{
    private string? swizzle;

    public abstract ContainerFormat Format { get; }

    public TexelLayout Layout { get; private set; } = TexelLayout.Bc1;

    public int LevelCount { get; protected set; } = 1;

    /// <summary>Whether the file's format is an sRGB one.</summary>
    public bool Srgb { get; private set; }

    /// <summary>What the file says of its alpha.</summary>
    public AlphaMode Alpha { get; protected set; }

    /// <summary>
    /// The source of each channel of the picture. It names no channel that the layout lacks, and a lone red is grey
    /// unless the file says otherwise.
    /// </summary>
    public string Channels
    {
        get => swizzle ?? (Layout.Sampled == "r001" ? Swizzle.Grey : Layout.Sampled);
        protected set => swizzle = Swizzle.Compose(Layout.Sampled, value);
    }

    /// <summary>What the texels most likely mean.</summary>
    public Usage LikelyUsage =>
        Layout == TexelLayout.Bc4 ? Usage.Data : Layout == TexelLayout.Bc5 && HasTwoChannels ? Usage.Normal : Usage.Color;

    /// <summary>The levels' sizes.</summary>
    public TextureInfo Shape => new(Width, Height, LevelCount);

    public long GpuBytes => Enumerable.Range(0, LevelCount).Sum(LevelBytes);

    public override long LeastFileLength => 0;

    private bool HasTwoChannels => Channels == "rg01";

    /// <summary>Whether the bytes start as those of a DDS or KTX2 file do.</summary>
    public static bool Recognises(ImageBytes file) => file.Has(0, DdsFile.Signature) || file.Has(0, Ktx2File.Signature);

    /// <summary>From here on the picture is opaque, whatever is stored.</summary>
    public void IgnoreAlpha() => (swizzle, Alpha) = (Channels[..3] + '1', AlphaMode.Straight);

    /// <summary>A level as the GPU would take it, but for any padding of its rows.</summary>
    public abstract byte[] ReadLevel(int level);

    /// <summary>Level 0 as an image editor would show it: with straight alpha, and with the z of a normal map.</summary>
    public override Raster Decode(CancellationToken cancellation) => Decode(0, LikelyUsage, straight: true, cancellation);

    /// <summary>A level, before the orientation is applied.</summary>
    /// <param name="straight">Whether premultiplied colour is divided by its alpha.</param>
    public Raster Decode(int level, Usage usage, bool straight, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        byte[] bytes = ReadLevel(level);
        bool needsZ = usage == Usage.Normal && HasTwoChannels;
        if (needsZ && Layout == TexelLayout.Bc5)
        {
            var normals = new Raster(Shape.LevelWidth(level), Shape.LevelHeight(level));
            BlockDecoder.Decode(default(NormalDecoder), bytes, normals);
            return normals;
        }

        Raster raster = Layout.Decode(bytes, Shape.LevelWidth(level), Shape.LevelHeight(level), cancellation);
        if (Channels != Layout.Sampled)
        {
            Swizzle.Apply(Channels, raster);
        }

        if (needsZ)
        {
            RebuildZ(raster);
        }

        if (straight && Alpha == AlphaMode.Premultiply)
        {
            Premultiplication.Undo(raster, Srgb, Lanes.Widest);
        }

        return raster;
    }

    protected long LevelBytes(int level) => Layout.LevelBytes(Shape.LevelWidth(level), Shape.LevelHeight(level));

    /// <summary>Follows <see cref="SourceImage.SetSize"/>. Afterwards the length of every level fits an array.</summary>
    protected void SetLayout((TexelLayout Layout, bool Srgb) format)
    {
        (Layout, Srgb) = format;
        BitDepth = Layout.Masks?.BitDepth ?? 8;
        if (TexelCount > MaxTexels || LevelBytes(0) > Array.MaxLength)
        {
            throw ImageFault.TooManyTexels(this, Math.Min(MaxTexels, Array.MaxLength / Layout.LevelBytes(4, 4) * 16));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RebuildZ(Raster raster)
    {
        bool wide = raster.BitDepth == 16;
        double unit = wide ? 32767.5 : 127.5;
        Span<ushort> deep = raster.Samples16;
        Span<byte> narrow = wide ? [] : raster.Bytes;
        for (int i = 0; i < (wide ? deep.Length : narrow.Length); i += 4)
        {
            (double x, double y) = wide ? (deep[i] - unit, deep[i + 1] - unit) : (narrow[i] - unit, narrow[i + 1] - unit);
            int z = (int)(Math.Sqrt(Math.Max(0, (unit * unit) - (x * x) - (y * y))) + unit + 0.5);
            if (wide)
            {
                deep[i + 2] = (ushort)z;
            }
            else
            {
                narrow[i + 2] = (byte)z;
            }
        }
    }
}
