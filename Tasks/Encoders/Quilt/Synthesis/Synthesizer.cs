using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>Chooses a surface's patches and cuts at random.</summary>
internal static class Synthesizer
{
    public static Recipe Run(Raster guide, QuiltOptions options, EncodeSettings settings)
    {
        int side = Math.Min(guide.Width, guide.Height), alignment = side >= 128 ? 4 : side >= 96 ? 2 : 1;
        int patch = options.PatchSize ?? Math.Min(side / 2, 256), overlap = options.Overlap ?? patch / 4;
        int cell = (patch - overlap) / alignment * alignment;
        if (patch > side || cell < Math.Max(1, overlap))
        {
            throw new PatchSizeException($"Patches of {patch} texels that overlap by {overlap} do not fit a sample of {guide.Width}x{guide.Height}.");
        }

        Axis across = new(options.Width, (options.Width + cell - 1) / cell, alignment), down = new(options.Height, (options.Height + cell - 1) / cell, alignment);
        overlap = Math.Min(overlap, Math.Min(across.Narrowest, down.Narrowest));
        var recipe = new Recipe(options.Width, options.Height, across.Cells, down.Cells, alignment, overlap, options.Seams);
        var random = new Random(options.Seed);
        for (int i = 0; i < recipe.Origins.Length; i++)
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            recipe.Origins[i] = (random.Next(guide.Width - patch + 1) & -alignment, random.Next(guide.Height - patch + 1) & -alignment);
            if (options.Seams == Seams.Cut)
            {
                Wander(recipe.LeftCut(i % across.Cells, i / across.Cells));
                Wander(recipe.TopCut(i % across.Cells, i / across.Cells));
            }
        }

        return recipe;

        void Wander(Span<byte> cut)
        {
            int at = random.Next(overlap + 1);
            foreach (ref byte value in cut)
            {
                value = (byte)(at = Math.Clamp(at + random.Next(-1, 2), 0, overlap));
            }
        }
    }
}
