using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Images.Jpeg;

/// <summary>What the components of a JPEG stand for.</summary>
internal enum JpegColor
{
    Grey,
    YCbCr,

    /// <summary>Three or four components that go to the raster's channels as they are.</summary>
    Unchanged,

    /// <summary>Inverted, as Adobe's programs store it and all others have followed.</summary>
    Cmyk,
    Ycck,
}

/// <summary>A Huffman-coded JPEG file of 8 bits, sequential or progressive.</summary>
internal sealed class JpegImage : SourceImage
{
    public JpegImage(ImageBytes file)
        : base(file)
    {
        file.BigEndian = true;
        JpegSegment frame = default;
        bool jfif = false;

        // In Adobe's segment, 0 is no transform, 1 is YCbCr and 2 is YCCK.
        int adobeTransform = -1;
        for (var segment = JpegSegment.At(file, 2);
            segment.Marker is not (JpegSegment.Scan or JpegSegment.EndOfImage);
            segment = JpegSegment.At(file, segment.End))
        {
            frame = segment.IsFrame ? segment : frame;
            jfif |= segment.Marker == JpegSegment.Jfif && file.Has(segment.Body, "JFIF\0"u8);
            adobeTransform = segment.Marker == JpegSegment.Adobe && file.Has(segment.Body, "Adobe"u8)
                ? file.Byte(segment.Body + 11)
                : adobeTransform;
            if (segment.Marker == JpegSegment.Exif && segment.End > segment.Body && file.Has(segment.Body, "Exif\0\0"u8))
            {
                Orientation = Orientations.FromExif(file.Slice(segment.Body, segment.End - segment.Body));
            }
        }

        CheckProcess(frame);
        SetSize(file.UInt16(frame.Body + 3), file.UInt16(frame.Body + 1));
        Components = file.Byte(frame.Body + 5);
        ReadOnlySpan<byte> components = file.Slice(frame.Body + 6, 3 * Components);
        Color = Components switch
        {
            1 => JpegColor.Grey,
            3 => components is [(byte)'R', _, _, (byte)'G', _, _, (byte)'B', ..] || (adobeTransform == 0 && !jfif)
                ? JpegColor.Unchanged
                : JpegColor.YCbCr,
            4 => adobeTransform == 2 ? JpegColor.Ycck : JpegColor.Cmyk,
            _ => throw ImageFault.Unsupported($"JPEG with {Components} components"),
        };
    }

    public int Components { get; }

    /// <summary>As the file declares it. A container that knows better may change it.</summary>
    public JpegColor Color { get; set; }

    /// <summary>Each block's DC coefficient takes at least one bit.</summary>
    public override long LeastFileLength => TexelCount / 64 / 8;

    public override Raster Decode(CancellationToken cancellation)
    {
        using var decoder = new JpegDecoder(File);
        decoder.DecodePlanes(cancellation);
        var raster = new Raster(Width, Height);
        JpegPlanes.Merge(decoder.State, Color, raster, cancellation);
        return raster;
    }

    private void CheckProcess(JpegSegment frame)
    {
        if (!frame.IsFrame)
        {
            throw ImageFault.Damaged("it has no frame header");
        }

        if (frame.Marker > JpegSegment.Progressive || File.Byte(frame.Body) != 8)
        {
            throw ImageFault.Unsupported(frame.Marker switch
            {
                > JpegSegment.Reserved => "Arithmetic-coded JPEG",
                > JpegSegment.Progressive => "Lossless or hierarchical JPEG",
                _ => $"JPEG of {File.Byte(frame.Body)} bits",
            });
        }
    }
}
