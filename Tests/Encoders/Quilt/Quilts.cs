using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Encoders;
using AssetPipeline.Encoders.Quilt;
using AssetPipeline.Textures;
using Target = AssetPipeline.Encoders.Target;

namespace AssetPipeline.Tests.Encoders.Quilt;

/// <summary>Quilts of random patches and cuts, whose seams hide no mistake.</summary>
internal static class Quilts
{
    public static Recipe RandomRecipe(Raster sample, int width, int height, Seams seams, int alignment = 4, int cell = 24, int overlap = 7)
    {
        Axis across = new(width, (width + cell - 1) / cell, alignment), down = new(height, (height + cell - 1) / cell, alignment);
        overlap = Math.Min(overlap, Math.Min(across.Narrowest, down.Narrowest));
        var recipe = new Recipe(width, height, across.Cells, down.Cells, alignment, overlap, seams);
        var random = new Random(1);
        for (int i = 0; i < recipe.Origins.Length; i++)
        {
            recipe.Origins[i] =
                (random.Next(sample.Width - cell - overlap + 1) & -alignment, random.Next(sample.Height - cell - overlap + 1) & -alignment);
            if (seams == Seams.Cut)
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

    public static StoredTexture Encode(MipChain sample, Recipe recipe, Target target = null)
    {
        StoredTexture stored = QuiltEncoder.Encode(sample, recipe, new EncodeSettings { Target = target });
        stored.Codec.Validate(stored);
        return stored;
    }

    public static Raster Crop(string name, int side) =>
        AssetPipeline.Encoders.Quilt.Storage.QuiltPlan.Crop(Corpus.Read(name), 100, 100, side, side);
}
