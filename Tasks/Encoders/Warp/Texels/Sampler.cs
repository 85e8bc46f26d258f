using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp.Texels;

/// <summary>Reads an image as a GPU does, in stored values from 0 to 255 at either bit depth.</summary>
internal sealed class Sampler(AtlasImage image)
{
    private readonly Raster raster = image.Raster;
    private readonly TexelGrid grid = TexelGrid.Of(image);

    public AtlasImage Image => image;

    public TexelGrid Grid => grid;

    [MethodImpl(Compile.Inline)]
    public Vector4 Texel(int index) =>
        raster.BitDepth == 8 ? PointSet.FromChannels(raster.Texels[index], 8) : PointSet.FromChannels(raster.Texels16[index], 16) / 257;

    [MethodImpl(Compile.Hot)]
    public Vector4 Bilinear(Vector2 uv)
    {
        BilinearTaps at = grid.At(uv);
        Vector4 a = Texel(at.Top + at.Left), b = Texel(at.Top + at.Right), c = Texel(at.Bottom + at.Left), d = Texel(at.Bottom + at.Right);
        Vector4 top = a + ((b - a) * at.Across), bottom = c + ((d - c) * at.Across);
        return top + ((bottom - top) * at.Down);
    }

    /// <summary>Rounds values to a raster of this image's depth and meaning.</summary>
    [MethodImpl(Compile.Hot)]
    public Raster Store(Vector4[] values, int width, int height)
    {
        var stored = new Raster(width, height, raster.BitDepth);
        for (int i = 0; i < values.Length; i++)
        {
            Vector4 value = Vector4.Clamp(image.Usage == Usage.Normal ? UnitLength(values[i]) : values[i], Vector4.Zero, new(255));
            value = (value * (raster.BitDepth == 8 ? 1 : 257)) + new Vector4(0.5f);
            if (raster.BitDepth == 8)
            {
                stored.Texels[i] = (uint)value.X | ((uint)value.Y << 8) | ((uint)value.Z << 16) | ((uint)value.W << 24);
            }
            else
            {
                stored.Texels16[i] =
                    (uint)value.X | ((ulong)(uint)value.Y << 16) | ((ulong)(uint)value.Z << 32) | ((ulong)(uint)value.W << 48);
            }
        }

        return stored;
    }

    private static Vector4 UnitLength(Vector4 value)
    {
        Vector4 normal = value - new Vector4(127.5f), squares = normal * normal;
        float length = MathF.Sqrt(squares.X + squares.Y + squares.Z);

        // Within a step of the right length, scaling would only move a flat map off the value that it was painted with.
        return length < 1 || Math.Abs(length - 127.5f) < 0.5f
            ? value
            : ((normal * (127.5f / length)) + new Vector4(127.5f)) with { W = value.W };
    }
}
