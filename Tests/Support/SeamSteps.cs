using AssetPipeline.Codecs.Quilt;
using AssetPipeline.Encoders.Quilt;
using AssetPipeline.Textures;

namespace AssetPipeline.Tests.Support;

/// <summary>The mean colour step between neighbouring texels of a quilt, as a multiple of the mean step within patches.</summary>
/// <param name="Cuts">Where the two come from different patches. For feathered seams, within the overlaps.</param>
/// <param name="ClosingCuts">The same in the first column and row of cells, where the torus closes.</param>
/// <param name="Grid">Across the lines where overlaps start and end.</param>
/// <param name="Edge">Across the surface's edge, from one copy to the next.</param>
internal sealed record SeamSteps(double Cuts, double ClosingCuts, double Grid, double Edge)
{
    public static SeamSteps Of(Recipe recipe, Raster sample)
    {
        uint[] texels = recipe.Render(sample).Texels.ToArray();
        double[] sums = new double[5], counts = new double[5];
        for (int y = 0; y < recipe.Height; y++)
        {
            for (int x = 0; x < recipe.Width; x++)
            {
                Pair(x, y, (x + recipe.Width - 1) % recipe.Width, y, recipe.Across, x);
                Pair(x, y, x, (y + recipe.Height - 1) % recipe.Height, recipe.Down, y);
            }
        }

        return new(Ratio(1), Ratio(2), Ratio(3), Ratio(4));

        double Ratio(int kind) => sums[kind] / counts[kind] / (sums[0] / counts[0]);

        void Pair(int x, int y, int otherX, int otherY, Axis axis, int position)
        {
            (uint a, uint b) = (texels[(y * recipe.Width) + x], texels[(otherY * recipe.Width) + otherX]);
            int step = 0, offset = position - axis.Start(axis.CellAt(position));
            for (int shift = 0; shift < 32; shift += 8)
            {
                step += Math.Abs((byte)(a >> shift) - (byte)(b >> shift));
            }

            bool seam = offset <= recipe.Overlap;
            if (recipe.Seams == Seams.Cut)
            {
                ((int X, int Y) from, (int X, int Y) other) = (recipe.Source(x, y), recipe.Source(otherX, otherY));
                seam = (from.X - other.X, from.Y - other.Y) != (x == otherX ? (0, 1) : (1, 0));
            }

            ReadOnlySpan<bool> kinds =
                [!seam, seam, seam && Math.Min(x, y) <= recipe.Overlap, offset == 0 || offset == recipe.Overlap, position == 0];
            for (int kind = 0; kind < kinds.Length; kind++)
            {
                sums[kind] += kinds[kind] ? step : 0;
                counts[kind] += kinds[kind] ? 1 : 0;
            }
        }
    }
}
