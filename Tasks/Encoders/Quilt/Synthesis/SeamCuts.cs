using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Quilt.Synthesis;

/// <summary>
/// Cuts the patches of each row from each other, and then each whole row from the one above, so that a top cut runs on unbroken.
/// </summary>
internal static class SeamCuts
{
    public static void Find(SampleLevel sample, Recipe recipe, EncodeSettings settings)
    {
        // A band of rows shares its buffers.
        int bands = Math.Clamp(settings.Threads, 1, recipe.Rows);
        EachRow(recipe.Down.Widest + recipe.Overlap, CutLeft);
        EachRow(recipe.Width, CutTop);

        void EachRow(int length, Action<SampleLevel, Recipe, int, MinimumCut> cut) => settings.For(bands, band =>
        {
            var strip = new MinimumCut(length, recipe.Overlap);
            for (int row = band; row < recipe.Rows; row += bands)
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                cut(sample, recipe, row, strip);
            }
        });
    }

    [MethodImpl(Compile.Hot)]
    private static void CutLeft(SampleLevel sample, Recipe recipe, int row, MinimumCut strip)
    {
        for (int column = 0; column < recipe.Columns; column++)
        {
            Span<byte> cut = recipe.LeftCut(column, row);
            (int before, int own) = Corners(sample, recipe, column, row);
            for (int v = 0; v < cut.Length; v++)
            {
                sample.Texels.AsSpan(before - 1 + (v * sample.Pitch), recipe.Overlap + 1).CopyTo(strip.Before(v));
                sample.Texels.AsSpan(own + (v * sample.Pitch), recipe.Overlap + 1).CopyTo(strip.After(v));
            }

            strip.Solve(cut, closed: false);
        }
    }

    [MethodImpl(Compile.Hot)]
    private static void CutTop(SampleLevel sample, Recipe recipe, int row, MinimumCut strip)
    {
        int above = recipe.Down.Before(row);
        for (int column = 0; column < recipe.Columns; column++)
        {
            (int start, int size) = (recipe.Across.Start(column), recipe.Across.Size(column));
            var upper = new Columns(sample, recipe, column, above, recipe.Down.Size(above) - 1);
            var lower = new Columns(sample, recipe, column, row, 0);
            for (int u = 0; u < size; u++)
            {
                upper.Read(u, strip.Before(start + u));
                lower.Read(u, strip.After(start + u));
            }
        }

        byte[] cut = new byte[recipe.Width];
        strip.Solve(cut, closed: true);
        for (int column = 0; column < recipe.Columns; column++)
        {
            cut.AsSpan(recipe.Across.Start(column), recipe.Across.Size(column)).CopyTo(recipe.TopCut(column, row));
        }
    }

    /// <summary>Where the sample holds a cell's first texel, for the patch on its left and for its own.</summary>
    private static (int Before, int Own) Corners(SampleLevel sample, Recipe recipe, int column, int row)
    {
        int left = recipe.Across.Before(column);
        ((int X, int Y) before, (int X, int Y) own) = (recipe.Origin(left, row), recipe.Origin(column, row));
        return (sample.Index(before.X + recipe.Across.Size(left), before.Y), sample.Index(own.X, own.Y));
    }

    /// <summary>Reads columns of a cell from a row of patches whose left cuts are made, starting at one of its lines.</summary>
    private readonly ref struct Columns(SampleLevel sample, Recipe recipe, int column, int row, int top)
    {
        private readonly ReadOnlySpan<byte> cut = recipe.LeftCut(column, row)[top..];
        private readonly (int Before, int Own) corners = Corners(sample, recipe, column, row);

        [MethodImpl(Compile.Hot)]
        public void Read(int u, Span<uint> texels)
        {
            (uint[] source, int pitch, int own, int toBefore) =
                (sample.Texels, sample.Pitch, corners.Own + u, corners.Before - corners.Own);
            for (int v = 0, at = own + (top * pitch); v < texels.Length; v++, at += pitch)
            {
                texels[v] = source[at + (toBefore & ((u - cut[v]) >> 31))];
            }
        }
    }
}
