using AssetPipeline.Compiler.Images;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Textures;

namespace AssetPipeline.Compiler.Report.Pictures;

/// <summary>Chooses what to show of a texture in so many bytes: all of it, or else an overview and crops of true texels.</summary>
internal sealed class Comparison
{
    public const int LeastBytesForThumbnail = 16 << 10;

    // A browser unpacks this many texels in a fraction of a second.
    private const int MostWholeTexels = 2048 * 2048;

    private const int LeastSide = 16, LargestOverview = 768, LargestCrop = 512, MostCrops = 4, ThumbnailSide = 32;

    // Of a lossy photograph once it is packed.
    private const double UsualBytesPerTexel = 2.5;

    private readonly TextureInfo info;
    private readonly EncodeSettings settings;
    private readonly Raster source, result;
    private readonly ErrorMap errors;
    private readonly Region whole;

    /// <param name="info">What the channels mean.</param>
    /// <param name="source">Null to show the result alone.</param>
    /// <param name="result">The decoded texture.</param>
    /// <param name="settings">The threads.</param>
    public Comparison(TextureInfo info, Raster? source, Raster result, EncodeSettings settings)
    {
        (this.info, this.settings, this.result, whole) = (info, settings, result.To8Bit(), new(0, 0, result.Width, result.Height));
        this.source = source?.To8Bit() ?? this.result;
        errors = source is null ? new(result.Width, result.Height) : ErrorMap.Between(source, result, info, settings);
    }

    public (byte[]? Thumbnail, List<Picture> Pictures) Illustrate(int bytes)
    {
        byte[]? thumbnail = bytes < LeastBytesForThumbnail ? null : PngFile.Write(Shrink(result, ThumbnailSide));
        bytes -= thumbnail?.Length ?? 0;
        if (Whole("Whole", bytes) is Picture all)
        {
            return (thumbnail, [all]);
        }

        Picture overview = Overview("Overview", bytes * 2 / 5);
        return (thumbnail, [overview, .. Crops(bytes - overview.Texels.Length)]);
    }

    public Picture Sample(int bytes) => (Whole("Sample", bytes) ?? Overview("Sample", bytes)) with { IsSample = true };

    private static int SideFor(int bytes, int most) =>
        Math.Clamp((int)Math.Sqrt(Math.Max(0, bytes) / UsualBytesPerTexel) & ~7, LeastSide, most);

    private static int Smaller(int side) => Math.Max(LeastSide, (side * 4 / 5) & ~7);

    // The smallest pictures are kept whatever they take.
    private static int LimitAt(int side, int bytes) => side > LeastSide ? bytes : int.MaxValue;

    private Picture? Whole(string label, int bytes) =>
        (long)whole.Width * whole.Height <= MostWholeTexels
            ? Crop(label, whole, LimitAt(Math.Max(whole.Width, whole.Height), bytes))
            : null;

    private Picture? Crop(string label, Region region, int limit) =>
        TexelPacker.Pack(source, result, errors, region, limit) is byte[] texels
            ? new(label, region, region.Width, region.Height) { Texels = texels }
            : null;

    private Picture Overview(string label, int bytes)
    {
        for (int side = SideFor(bytes, LargestOverview); ; side = Smaller(side))
        {
            Raster small = Shrink(result, side);
            var region = new Region(0, 0, small.Width, small.Height);
            if (TexelPacker.Pack(
                source == result ? small : Shrink(source, side),
                small,
                errors.Shrink(small.Width, small.Height),
                region,
                LimitAt(side, bytes)) is byte[] texels)
            {
                return new(label, whole, small.Width, small.Height) { Texels = texels };
            }
        }
    }

    private List<Picture> Crops(int bytes)
    {
        // Several crops are worth more than one only if each is large enough to judge by.
        const int LeastBytesPerCrop = 48 << 10;

        // A crop of more than a third of the texture would leave no room for another.
        int largest = Math.Clamp((Math.Max(whole.Width, whole.Height) / 3) & ~7, LeastSide, LargestCrop);
        var crops = new List<Picture>();
        for (int side = SideFor(bytes / Math.Clamp(bytes / LeastBytesPerCrop, 1, MostCrops - 1), largest);
            crops.Count == 0;
            side = Smaller(side))
        {
            foreach ((string label, Region region) in Candidates(side)
                .Where(next => !crops.Exists(crop => crop.Region.Overlaps(next.Region)))
                .Take(MostCrops))
            {
                if (Crop(label, region, crops.Count == 0 ? LimitAt(side, bytes) : bytes) is not Picture crop)
                {
                    break;
                }

                crops.Add(crop);
                bytes -= crop.Texels.Length;
            }
        }

        return crops;
    }

    private IEnumerable<(string Label, Region Region)> Candidates(int side)
    {
        Region[] worst = [.. errors.WorstSquares(side).Take(MostCrops * 9)];
        return
        [
            .. worst.Take(1).Select(region => ("Worst error", region)),
            ("Centre", errors.Square(((whole.Width - side) / 2) & ~3, ((whole.Height - side) / 2) & ~3, side)),
            .. worst.Skip(1).Select(region => ("High error", region)),
            ("Top left", errors.Square(0, 0, side)),
            ("Bottom right", errors.Square(whole.Width, whole.Height, side)),
        ];
    }

    private Raster Shrink(Raster raster, int side)
    {
        (int width, int height) = new PixelOptions { MaxSize = side }.Fit(raster.Width, raster.Height);

        // The resampler takes colour to be straight, and would weigh it by alpha a second time.
        TextureInfo meaning = info.Alpha == AlphaMode.Premultiply ? info with { Alpha = AlphaMode.Data } : info;
        return (width, height) == (raster.Width, raster.Height) ? raster : Resampler.Scale(raster, width, height, meaning, settings);
    }
}
