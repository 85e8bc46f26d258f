using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AssetPipeline.Codecs.Runs;
using AssetPipeline.Textures;

namespace AssetPipeline.Codecs.Residual;

/// <summary>Level 0 on the CPU. The twin of residual.glsl.</summary>
internal sealed class ResidualDecoder(StoredTexture texture)
{
    /// <summary>How much wider a quantiser's outermost steps are than its innermost, halved.</summary>
    public const float Companding = 0.5f;

    // 64 texels of four codes of 7 bits, and the word that a read at the very end starts in.
    private const int MostRecordWords = (64 * 4 * 7 / 32) + 1;

    private readonly ResidualLayout layout = ResidualLayout.Read(texture);

    // An orthonormal basis, so that an error in a coefficient is the same error in RGB.
    public static Vector4 Luma => new(0.57735027f, 0.57735027f, 0.57735027f, 0);

    public static Vector4 Orange => new(0.70710678f, 0, -0.70710678f, 0);

    public static Vector4 Green => new(-0.40824829f, 0.81649658f, -0.40824829f, 0);

    public static float Scale(int scale) => 1 + (scale * (0.25f + (0.08f * scale)));

    /// <summary>Just under 2 × bound + 1, the widest step whose error still rounds to the bound.</summary>
    public static float BoundedStep(int bound) => (2 * bound) + 0.9f;

    public static float Slope(int code) => (code - 3) * (0.05f + (0.05f * Math.Abs(code - 3)));

    /// <summary>The colour along which a block's quads vary. Its part along <see cref="Luma"/> is 1.</summary>
    public static Vector4 Direction(int direction) => Luma + (Orange * Slope(direction & 7)) + (Green * (0.5f * Slope(direction >> 3)));

    /// <summary>In steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Dequantize(int code, int width)
    {
        float half = 0.5f * (1 << width), centred = code + 0.5f - half;
        return centred * (1 + (Companding / half * Math.Abs(centred)));
    }

    /// <summary>A block's residuals, row by row, from a record that starts at bit 0 and has a word to spare.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Block(ResidualHeader header, ReadOnlySpan<uint> record, float step, Span<Vector4> residuals)
    {
        if (header.Form == ResidualForm.Runs)
        {
            ulong starts = record[0] | ((ulong)record[1] << 32);
            for (int i = 0; i < 64; i++)
            {
                int run = (BitOperations.PopCount(starts << (63 - i)) - 1) & (ResidualHeader.MostRuns - 1);
                int code = Read(record, 64 + (run * ResidualHeader.RunBits), ResidualHeader.RunBits);
                residuals[HilbertOrder.Texels[i]] = Luma * (Dequantize(code, ResidualHeader.RunBits) * step * Scale(header.Scale(0)));
            }

            return;
        }

        ResidualForm form = header.Form;
        Vector4 direction = Direction(header.Direction) * 0.5f;
        Span<float> values = stackalloc float[4];
        for (int i = 0, at = 0; i < (form == ResidualForm.Quads ? 16 : 64); i++)
        {
            for (int field = 0; field < 4; field++)
            {
                int width = header.Width(field), code = Read(record, at, width);
                values[field] = form == ResidualForm.Bounded
                    ? (code - ((1 << width) >> 1)) * BoundedStep(header.Bound)
                    : Dequantize(code, width) * step * Scale(header.Scale(field));
                at += width;
            }

            (float a, float b, float c, float d) = (values[0], values[1], values[2], values[3]);
            if (form == ResidualForm.Quads)
            {
                int corner = (16 * (i >> 2)) + (2 * (i & 3));
                (residuals[corner], residuals[corner + 1]) = (direction * (a + b + c + d), direction * (a - b + c - d));
                (residuals[corner + 8], residuals[corner + 9]) = (direction * (a + b - c - d), direction * (a - b - c + d));
            }
            else
            {
                residuals[i] = form == ResidualForm.Bounded
                    ? new(a, b, c, d)
                    : (Luma * a) + (Orange * b) + (Green * c) + (Vector4.UnitW * d);
            }
        }
    }

    /// <summary>The header of one of a group's four blocks, and the unit at which its record starts.</summary>
    public (ResidualHeader Header, uint Start) Open(int group, int block)
    {
        ReadOnlySpan<uint> cell = MemoryMarshal.Cast<byte, uint>(texture.Data!.Levels[0].Span).Slice(4 * group, 4);
        // Each word's top six bits, the first word's lowest. The last word's carry the sign.
        int correction = (int)((cell[0] >> 26) | (cell[1] >> 26 << 6) | (cell[2] >> 26 << 12)) | ((int)cell[3] >> 26 << 18);
        uint start = (uint)((group * layout.Stride) + correction) << layout.Alignment;
        for (int i = 0; i < block; i++)
        {
            start += (uint)new ResidualHeader(cell[i]).Units;
        }

        int groups = ResidualLayout.Groups(texture.Info.Width) * ResidualLayout.Groups(texture.Info.Height);
        return (new(cell[block] & ((1u << ResidualHeader.Bits) - 1)), start + (uint)(groups * ResidualLayout.CellUnits));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Raster Decode()
    {
        var raster = new Raster(texture.Info.Width, texture.Info.Height);
        var prediction = new Prediction(texture.Pixels!, texture.Info);
        ReadOnlySpan<ushort> units = MemoryMarshal.Cast<byte, ushort>(texture.Data!.Levels[0].Span);
        Span<uint> record = stackalloc uint[MostRecordWords + 1], texels = raster.Texels;
        Span<Vector4> colors = stackalloc Vector4[64], residuals = stackalloc Vector4[64];
        for (int top = 0; top < raster.Height; top += 8)
        {
            for (int left = 0; left < raster.Width; left += 8)
            {
                int group = (top / ResidualLayout.GroupSide * ResidualLayout.Groups(raster.Width)) + (left / ResidualLayout.GroupSide);
                (ResidualHeader header, uint start) = Open(group, ((top >> 2) & 2) | ((left >> 3) & 1));
                ReadOnlySpan<ushort> rest = units[(int)Math.Min(start, (uint)units.Length)..];
                rest[..Math.Min(rest.Length, header.Units)].CopyTo(MemoryMarshal.Cast<uint, ushort>(record));
                Block(header, record, layout.Step / 256f, residuals);
                prediction.Block(left, top, colors);
                for (int y = 0; y < Math.Min(8, raster.Height - top); y++)
                {
                    for (int x = 0; x < Math.Min(8, raster.Width - left); x++)
                    {
                        texels[((top + y) * raster.Width) + left + x] = Prediction.Pack(colors[(8 * y) + x] + residuals[(8 * y) + x]);
                    }
                }
            }
        }

        return raster;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Read(ReadOnlySpan<uint> record, int at, int width) =>
        (int)((record[at >> 5] | ((ulong)record[(at >> 5) + 1] << 32)) >> (at & 31)) & ((1 << width) - 1);
}
