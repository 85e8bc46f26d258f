using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp.Texels;

/// <summary>The four texels that a bilinear sample reads: two columns, the starts of two rows, and how far it lies between them.</summary>
internal readonly record struct BilinearTaps(int Left, int Right, int Top, int Bottom, float Across, float Down);

/// <summary>The size of an image and what lies beyond its edges.</summary>
internal readonly record struct TexelGrid(int Width, int Height, Wrap WrapU, Wrap WrapV)
{
    public int Count => Width * Height;

    public Vector2 Size => new(Width, Height);

    public static TexelGrid Of(AtlasImage image) => new(image.Raster.Width, image.Raster.Height, image.WrapU, image.WrapV);

    [MethodImpl(Compile.Inline)]
    public static int Inside(int at, int size, Wrap wrap) => (uint)at < (uint)size ? at : Fold(at, size, wrap);

    [MethodImpl(Compile.Inline)]
    public BilinearTaps At(Vector2 uv)
    {
        // Beyond 2^30 a float tells no texel from the next, and the conversion would differ between processors.
        Vector2 at = Vector2.Clamp((uv * Size) - new Vector2(0.5f), new(-(1 << 30)), new(1 << 30));
        float left = MathF.Floor(at.X), top = MathF.Floor(at.Y);
        (int x, int y) = ((int)left, (int)top);
        return new(
            Inside(x, Width, WrapU),
            Inside(x + 1, Width, WrapU),
            Inside(y, Height, WrapV) * Width,
            Inside(y + 1, Height, WrapV) * Width,
            at.X - left,
            at.Y - top);
    }

    private static int Fold(int at, int size, Wrap wrap)
    {
        if (wrap == Wrap.Clamp)
        {
            return at < 0 ? 0 : size - 1;
        }

        int period = wrap == Wrap.Repeat ? size : 2 * size, phase = ((at % period) + period) % period;
        return phase < size ? phase : period - 1 - phase;
    }
}
