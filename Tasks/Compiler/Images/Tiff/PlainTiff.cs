using AssetPipeline.Textures;
using SixLabors.ImageSharp.Formats.Tiff;

namespace AssetPipeline.Compiler.Images.Tiff;

/// <summary>Has ImageSharp read a TIFF of plain strips.</summary>
internal static class PlainTiff
{
    public static Raster Decode(TiffImage tiff, ImageBytes file, TiffSegments segments, CancellationToken cancellation)
    {
        // ImageSharp leaves the rest of a short strip as it finds it, so each is tried first.
        for (int i = 0; i < segments.Count && !tiff.IsFax; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            _ = segments.Read(i);
        }

        return ImageSharpDecoding.Run(new TiffDecoder { IgnoreMetadata = true }, FirstPage(tiff.Tags, file), tiff, cancellation);
    }

    /// <summary>A copy of the file with one directory, which keeps only the tags that describe pixels.</summary>
    private static byte[] FirstPage(TiffDirectory tags, ImageBytes file)
    {
        file.Require(tags.End, sizeof(uint));
        byte[] copy = [.. file.ReadAll()];
        int kept = 0;
        for (long entry = tags.Start; entry < tags.End; entry += TiffDirectory.EntryLength)
        {
            if (Enum.IsDefined((TiffTag)file.UInt16(entry)))
            {
                file.Require(0, file.UInt32(entry + 4));
                file.Slice(entry, TiffDirectory.EntryLength).CopyTo(copy.AsSpan((int)tags.Start + (kept++ * TiffDirectory.EntryLength)));
            }
        }

        copy[tags.Start - (file.BigEndian ? 1 : 2)] = (byte)kept;
        copy[tags.Start - (file.BigEndian ? 2 : 1)] = (byte)(kept >> 8);
        copy.AsSpan((int)tags.Start + (kept * TiffDirectory.EntryLength), sizeof(uint)).Clear();
        return copy;
    }
}
