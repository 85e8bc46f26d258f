using System.Numerics;
using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Encoders.Pixels;
using AssetPipeline.Encoders.Uncompressed;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Quilt.Storage;

/// <summary>Decides what is kept of the sample, and at which mip level the hardware takes over, in which format.</summary>
internal sealed class QuiltPlan
{
    // The recipe makes more than the usual levels only for a surface that would else take more than these bits.
    private const int UsualLevels = 3;
    private const double MostBitsPerTexel = 0.25;

    // In texels.
    private const int SmallSample = 128 * 128;

    public QuiltPlan(MipChain sample, Recipe recipe)
    {
        Raster whole = sample.Levels[0];
        (int X, int Y, int Right, int Bottom)[] patches = [.. recipe.Origins.Select((origin, i) => (
            origin.X, origin.Y,
            origin.X + recipe.Across.Size(i % recipe.Columns) + recipe.Overlap,
            origin.Y + recipe.Down.Size(i / recipe.Columns) + recipe.Overlap))];
        Corner = (patches.Min(patch => patch.X), patches.Min(patch => patch.Y));
        Sample = Crop(
            whole, Corner.X, Corner.Y, patches.Max(patch => patch.Right) - Corner.X, patches.Max(patch => patch.Bottom) - Corner.Y);

        bool mipmaps = sample.Levels.Count > 1;
        TextureInfo info = sample.Info with
        {
            Width = recipe.Width,
            Height = recipe.Height,
            LevelCount = mipmaps ? TextureInfo.FullLevelCount(recipe.Width, recipe.Height) : 1,
        };
        QuiltLayout layout = ChooseLevels(new(info, recipe.Across, recipe.Down, recipe.Overlap, recipe.Seams)
        {
            SampleWidth = Sample.Width,
            SampleHeight = Sample.Height,
            Format = whole.BitDepth == 8 ? SampleFormat.Bytes : SampleFormat.Shorts,
        });
        if (layout.WordCount > QuiltLayout.MostWords)
        {
            throw new PatchSizeException(
                $"A surface of {recipe.Width}x{recipe.Height} takes too many patches of this size. Set a larger PatchSize.");
        }

        // The box that a texel of a lower level averages may start before its patch.
        int margin = (1 << (layout.LevelCount - 1)) >> 1;
        UsedTiles = new bool[layout.TileCount];
        foreach ((int x, int y, int right, int bottom) in patches)
        {
            int first = Tile(x - Corner.X - margin), count = Tile(right - 1 - Corner.X) + 1 - first;
            for (int row = Tile(y - Corner.Y - margin); row <= Tile(bottom - 1 - Corner.Y); row++)
            {
                UsedTiles.AsSpan((row * layout.TilesAcross) + first, count).Fill(true);
            }
        }

        // The table costs each texel one more lookup, which is worth a thirty-second of the size.
        QuiltLayout tiled = layout with { Slots = UsedTiles.Count(used => used) };
        Layout = tiled.WordCount < layout.WordCount - (layout.WordCount / 32) ? tiled : layout;

        static int Tile(int position) => Math.Max(0, position) >> QuiltLayout.TileShift;
    }

    /// <summary>The rectangle of the sample that holds every patch.</summary>
    public Raster Sample { get; }

    /// <summary>Where <see cref="Sample"/> starts in the whole sample.</summary>
    public (int X, int Y) Corner { get; }

    public bool[] UsedTiles { get; }

    /// <summary>The lossless layout. Others differ only in their format.</summary>
    public QuiltLayout Layout { get; }

    /// <summary>Plain texels where they add no more than a third to the size, and else blocks.</summary>
    public static PlaneFormat TailFormat(QuiltLayout layout)
    {
        PlaneFormat plain = UncompressedEncoder.Format(new(layout.Info, [new Raster(1, 1, layout.BitDepth)]));
        PlaneFormat blocks = layout.Info switch
        {
            { Channels: Channels.Grey, Srgb: false } => PlaneFormat.Bc4,
            { HasAlpha: false } => PlaneFormat.Bc1,
            _ => PlaneFormat.Bc3,
        };
        return TailBytes(layout, plain) <= Math.Max(4 * layout.WordCount / 3, TailBytes(layout, blocks)) ? plain : blocks;
    }

    public static double BitsPerTexel(QuiltLayout layout) =>
        ((4L * ((layout.DataHeight << layout.RowShift) + layout.ToParameters().Length)) + TailBytes(layout, TailFormat(layout)))
        * 8.0 / layout.Info.TexelCount;

    /// <summary>A rectangle of a raster, whose last row and column are repeated where it reaches past them.</summary>
    public static Raster Crop(Raster source, int left, int top, int width, int height)
    {
        var crop = new Raster(width, height, source.BitDepth);
        int texelBytes = source.BitDepth / 2, inside = Math.Clamp(source.Width - left, 0, width) * texelBytes;
        for (int y = 0; y < height; y++)
        {
            Span<byte> from = source.Rows(Math.Min(top + y, source.Height - 1), 1), to = crop.Rows(y, 1);
            from.Slice(Math.Min(left, source.Width) * texelBytes, inside).CopyTo(to);
            for (int at = inside; at < to.Length; at += texelBytes)
            {
                from[^texelBytes..].CopyTo(to[at..]);
            }
        }

        return crop;
    }

    private static long TailBytes(QuiltLayout layout, PlaneFormat format) => LevelSizes.Bytes(format, layout.Info, layout.LevelCount);

    // The tail is truer and quicker to draw than the recipe, so the recipe makes only the levels that save much.
    private static QuiltLayout ChooseLevels(QuiltLayout layout)
    {
        TextureInfo info = layout.Info;
        int most = Math.Min(
            Math.Min(QuiltLayout.MostLevels, info.LevelCount), BitOperations.Log2((uint)Math.Min(info.Width, info.Height)) + 1);
        int aligned = BitOperations.TrailingZeroCount(layout.Across.Alignment | info.Width | info.Height);
        bool small = layout.SampleWidth * layout.SampleHeight <= SmallSample;
        QuiltLayout best = layout;
        for (int level = 1; level < most; level++)
        {
            // Where patches do not start on a level's grid, its boxes overlap: at every start for a small sample, or else by half.
            layout = layout with { Shifts = [.. layout.Shifts, Math.Max(Math.Min(level, aligned), small ? 0 : level - 1)] };
            if (BitsPerTexel(layout) < 0.9 * BitsPerTexel(best) && (level < UsualLevels || BitsPerTexel(best) > MostBitsPerTexel))
            {
                best = layout;
            }
        }

        return best;
    }
}
