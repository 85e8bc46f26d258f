using AssetPipeline.Codecs.Quilt;
namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>Settles the sizes of patches, overlap and cells.</summary>
internal static class PatchGrid
{
    private const int SmallestSample = 16, WidestOverlap = byte.MaxValue;

    /// <summary>An empty recipe for a sample of the given size.</summary>
    public static Recipe Lay(int width, int height, Lattice lattice, bool wideOverlap, QuiltOptions options)
    {
        int side = Math.Min(width, height);
        if (options.PatchSize is null && side < SmallestSample)
        {
            throw new PatchSizeException(
                $"The sample is {width}x{height}, which is too small to choose patches from. "
                    + $"Use one of at least {SmallestSample} texels a side.");
        }

        int patch = options.PatchSize ?? Math.Min(side, Math.Max(DefaultPatch(side, lattice), 3 * Math.Min(options.Overlap ?? 0, side)));
        if (patch > side)
        {
            throw new PatchSizeException(
                $"Patches of {patch} texels do not fit a sample of {width}x{height}. "
                    + $"Set PatchSize to at most {side}; {DefaultPatch(side, lattice)} suits it.");
        }

        int widest = Math.Min(patch / 2, WidestOverlap);
        int overlap = options.Overlap ?? Math.Min(widest, DefaultOverlap(patch));
        if (overlap > widest)
        {
            throw new PatchSizeException(
                $"An overlap of {overlap} texels is too wide for patches of {patch}. Set Overlap to at most {widest}.");
        }

        if (wideOverlap && options is { PatchSize: null, Overlap: null })
        {
            // The cells stay as they are, and with them the number of patches.
            int extra = Math.Min(Math.Min(overlap * 3 / 4, side / 16), Math.Min(WidestOverlap, patch - overlap) - overlap);
            (patch, overlap) = (patch + extra, overlap + extra);
        }

        // Alignment must leave origins to choose from, and room in a cell for the overlap.
        int alignment = side >= 128 ? 4 : side >= 96 ? 2 : 1;
        while (alignment > 1 && (patch - overlap < 4 * alignment || ((patch - overlap) & -alignment) < overlap))
        {
            alignment /= 2;
        }

        Axis across = Divide(options.Width, patch - overlap, alignment), down = Divide(options.Height, patch - overlap, alignment);
        overlap = Math.Min(overlap, Math.Min(across.Narrowest, down.Narrowest));
        return new(options.Width, options.Height, across.Cells, down.Cells, alignment, overlap, options.Seams);
    }

    // Small samples get half their side, since a recipe of more patches would outweigh them.
    // A pattern's patch holds a whole period if it can.
    private static int DefaultPatch(int side, Lattice lattice) =>
        Math.Max(1, Math.Min(side / 2, Math.Max(Math.Max(32, side * 3 / 8), (int)(1.25f * Math.Max(lattice.Across, lattice.Down)))));

    // A quarter of a small patch, and about a fifth of a larger one, in multiples of 4.
    private static int DefaultOverlap(int patch) => patch <= 48 ? Math.Max(1, patch / 4) : (patch + 12) / 20 * 4;

    // A lone patch would have to match itself round the torus, so even a short axis gets two.
    private static Axis Divide(int length, int cell, int alignment) =>
        new(length, Math.Max(length >= 2 * alignment ? 2 : 1, ((length - 1) / (cell & -alignment)) + 1), alignment);
}
