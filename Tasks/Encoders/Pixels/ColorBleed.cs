using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Pixels;

/// <summary>
/// Gives the invisible texels around a sprite the colour of its edge. The GPU filters straight alpha without weighting, so
/// whatever they hold, usually black, would show as a fringe.
/// </summary>
internal static class ColorBleed
{
    // One ring serves bilinear filtering. Three fill every 4×4 block that holds a visible texel, so no block spends colours on the rest.
    private const int Rings = 3;

    // Pairs of x and y. The diagonal four, from index 8, count only if none of the first is known.
    private static ReadOnlySpan<sbyte> Neighbours => [-1, 0, 1, 0, 0, -1, 0, 1, -1, -1, 1, -1, -1, 1, 1, 1];

    public static void Apply(Raster raster, Sampling sampling)
    {
        if (raster.BitDepth == 8)
        {
            Apply(raster.Texels, raster.Width, sampling, alphaShift: 24);
        }
        else
        {
            Apply(raster.Texels16, raster.Width, sampling, alphaShift: 48);
        }
    }

    // A colour is copied and never mixed, so that an image of few colours gains none.
    [MethodImpl(Compile.Hot)]
    private static void Apply<T>(Span<T> texels, int width, Sampling sampling, int alphaShift)
        where T : IBinaryInteger<T>
    {
        var known = new Mask(width, texels.Length / width, sampling);
        for (int y = 0, i = 0; y < known.Height; y++)
        {
            for (int word = 0; word < known.Stride; word++)
            {
                ulong bits = 0;
                for (int bit = 0, end = Math.Min(64, width - (word * 64)); bit < end; bit++)
                {
                    bits |= (texels[i++] >>> alphaShift != T.Zero ? 1ul : 0) << bit;
                }

                known.Words[(y * known.Stride) + word] = bits;
            }
        }

        T color = (T.One << alphaShift) - T.One;
        for (int ring = 0; ring < Rings; ring++)
        {
            Mask grown = known.Grow();
            for (int word = 0; word < grown.Words.Length; word++)
            {
                for (ulong fresh = grown.Words[word] & ~known.Words[word]; fresh != 0; fresh &= fresh - 1)
                {
                    int x = (word % known.Stride * 64) + BitOperations.TrailingZeroCount(fresh), y = word / known.Stride;
                    texels[(y * width) + x] = MostOpaqueNeighbour<T>(texels, known, x, y, alphaShift) & color;
                }
            }

            known = grown;
        }
    }

    [MethodImpl(Compile.Inline)]
    private static T MostOpaqueNeighbour<T>(ReadOnlySpan<T> texels, Mask known, int x, int y, int alphaShift)
        where T : IBinaryInteger<T>
    {
        T best = T.Zero;
        bool found = false;
        for (int i = 0; i < Neighbours.Length && !(found && i == 8); i += 2)
        {
            int u = known.Column(x + Neighbours[i]), v = known.Row(y + Neighbours[i + 1]);
            T texel = texels[(v * known.Width) + u];
            if (known.Has(u, v) && (!found || texel >>> alphaShift > best >>> alphaShift))
            {
                (best, found) = (texel, true);
            }
        }

        return best;
    }

    /// <summary>A bit for each texel, whose neighbours are those that the sampler would take.</summary>
    private sealed class Mask(int width, int height, Sampling sampling)
    {
        public int Width => width;

        public int Height => height;

        public int Stride { get; } = (width + 63) / 64;

        public ulong[] Words { get; } = new ulong[(width + 63) / 64 * height];

        [MethodImpl(Compile.Inline)]
        public int Column(int x) => Inside(x, width, sampling.WrapU);

        [MethodImpl(Compile.Inline)]
        public int Row(int y) => Inside(y, height, sampling.WrapV);

        [MethodImpl(Compile.Inline)]
        public bool Has(int x, int y) => ((Words[(y * Stride) + (x >> 6)] >> x) & 1) != 0;

        [MethodImpl(Compile.Hot)]
        public Mask Grow()
        {
            var grown = new Mask(width, height, sampling);
            for (int y = 0; y < height; y++)
            {
                for (int word = 0; word < Stride; word++)
                {
                    int left = word * 64, count = Math.Min(64, width - left);
                    ulong bits = Words[(y * Stride) + word];
                    bits |= (bits << 1) | (bits >> 1) | (Has(Column(left - 1), y) ? 1ul : 0)
                        | ((Has(Column(left + count), y) ? 1ul : 0) << (count - 1));
                    for (int dy = -1; dy <= 1; dy++)
                    {
                        grown.Words[(Row(y + dy) * Stride) + word] |= bits & (ulong.MaxValue >> (64 - count));
                    }
                }
            }

            return grown;
        }

        [MethodImpl(Compile.Inline)]
        private static int Inside(int at, int size, Wrap wrap) =>
            (uint)at < (uint)size ? at : at < 0 == (wrap == Wrap.Repeat) ? size - 1 : 0;
    }
}
