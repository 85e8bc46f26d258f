using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Images;

/// <summary>An image file of one format. The constructor reads the header, and allocates nothing that the header sizes.</summary>
internal abstract class SourceImage(ImageBytes file)
{
    /// <summary>Deflate can spend two bits on a match of 258 bytes.</summary>
    protected const int DeflateBestRatio = 258 * 8 / 2;

    /// <summary>As stored, before the orientation is applied.</summary>
    public int Width { get; private set; }

    public int Height { get; private set; }

    /// <summary>Of the raster that <see cref="Decode"/> gives: 8 or 16.</summary>
    public int BitDepth { get; protected set; } = 8;

    public Orientation Orientation { get; protected set; } = Orientation.TopLeft;

    /// <summary>A length in bytes below which the format's best compression could not hold this many texels.</summary>
    public abstract long LeastFileLength { get; }

    public long TexelCount => (long)Width * Height;

    /// <summary>At 8 bits, about what an array of bytes holds. At 16, the largest texture.</summary>
    public virtual long MaxTexels => BitDepth == 8 ? 500_000_000 : TextureInfo.MaxSide * TextureInfo.MaxSide;

    protected ImageBytes File { get; } = file;

    /// <summary>The texels as stored. Data that is missing or inconsistent is an error, never a gap in the picture.</summary>
    public abstract Raster Decode(CancellationToken cancellation);

    public Raster DecodeUpright(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        return Orientation == Orientation.TopLeft ? Decode(cancellation) : Orientation.Upright(Decode(cancellation));
    }

    protected void SetSize(long width, long height)
    {
        if (width is < 1 or > int.MaxValue || height is < 1 or > int.MaxValue)
        {
            throw ImageFault.Damaged($"its header gives a size of {width} x {height}");
        }

        Width = (int)width;
        Height = (int)height;
    }
}
