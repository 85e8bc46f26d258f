using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Residual;

/// <summary>Level 1 as the hardware's bilinear filter gives it at the centres of level 0's texels, from 0 to 255.</summary>
internal sealed class Prediction(TexturePlane plane, TextureInfo info)
{
    private readonly Raster stored = PlaneDecoder.Decode(plane, 0);
    private readonly Tap[] columns = Taps(info.Width, info.Sampling.WrapU), rows = Taps(info.Height, info.Sampling.WrapV);

    /// <summary>For each texel along an axis of level 0, the two of level 1 that it lies between.</summary>
    public static Tap[] Taps(int size, Wrap wrap)
    {
        int half = Math.Max(1, size / 2);
        var taps = new Tap[size];
        for (int i = 0; i < size; i++)
        {
            double at = ((i + 0.5) * half / size) - 0.5;
            int first = (int)Math.Floor(at);
            taps[i] = new(Wrapped(first, half, wrap), Wrapped(first + 1, half, wrap), (float)(at - first));
        }

        return taps;
    }

    /// <summary>Just beyond an edge, a mirror and a clamp agree.</summary>
    public static int Wrapped(int texel, int size, Wrap wrap) =>
        wrap == Wrap.Repeat ? ((texel % size) + size) % size : Math.Clamp(texel, 0, size - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 Unpack(uint texel) =>
        Vector128.ConvertToSingle(Vector128.WidenLower(Vector128.WidenLower(Vector128.CreateScalar(texel).AsByte())).AsInt32()).AsVector4();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Pack(Vector4 color)
    {
        Vector128<uint> words = Vector128.ConvertToInt32((Saturate(color) + new Vector4(0.5f)).AsVector128()).AsUInt32();
        Vector128<ushort> halves = Vector128.Narrow(words, words);
        return Vector128.Narrow(halves, halves).AsUInt32().ToScalar();
    }

    /// <summary>An 8×8 block, row by row. Beyond the image, it repeats the last column and row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Block(int left, int top, Span<Vector4> colors)
    {
        ReadOnlySpan<uint> texels = stored.Texels;
        Span<Vector4> upper = stackalloc Vector4[8], lower = stackalloc Vector4[8];
        (int first, int second) = (-1, -1);
        for (int y = 0; y < 8; y++)
        {
            Tap row = rows[Math.Min(top + y, rows.Length - 1)];
            if (row.First != first || row.Second != second)
            {
                if (row.First == second)
                {
                    lower.CopyTo(upper);
                }
                else
                {
                    Stretch(texels[(row.First * stored.Width)..], left, upper);
                }

                Stretch(texels[(row.Second * stored.Width)..], left, lower);
                (first, second) = (row.First, row.Second);
            }

            for (int x = 0; x < 8; x++)
            {
                Vector4 color = upper[x] + ((lower[x] - upper[x]) * row.Weight);
                colors[(8 * y) + x] = plane.Format == PlaneFormat.Bc3 ? FromYCoCg(color) : color;
            }
        }
    }

    /// <summary>YCoCg with ten times the usual blue, so that a filter of 8 bits keeps the chroma's scale precise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 FromYCoCg(Vector4 stored)
    {
        Vector4 chroma = (stored - new Vector4(128)) / ((stored.Z * (3f / 247)) + 1);
        return Saturate(new Vector4(stored.W) + (new Vector4(1, 0, -1, 0) * chroma.X)
            + (new Vector4(-1, 1, -1, 0) * chroma.Y) + new Vector4(0, 0, 0, 255));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector4 Saturate(Vector4 color) => Vector4.Min(Vector4.Max(color, Vector4.Zero), new(255));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Stretch(ReadOnlySpan<uint> row, int left, Span<Vector4> colors)
    {
        for (int x = 0; x < 8; x++)
        {
            Tap column = columns[Math.Min(left + x, columns.Length - 1)];
            Vector4 first = Unpack(row[column.First]);
            colors[x] = first + ((Unpack(row[column.Second]) - first) * column.Weight);
        }
    }

    /// <summary>The weight is that of the second texel.</summary>
    public readonly record struct Tap(int First, int Second, float Weight);
}
