using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>An image, or a halving of it, in which only the texels that the mesh reads count.</summary>
internal sealed class DetailLevel
{
    private readonly int width;
    private readonly int height;
    private readonly bool[] used;
    private readonly Point scale;
    private readonly int stride;

    // The full image is read in place, since as floats it would take four times the memory.
    private readonly Raster? raster;
    private readonly bool premultiply;
    private readonly Vector4[] colors = [];

    /// <summary>The triangles are in the texels of <paramref name="first"/>.</summary>
    public DetailLevel(AtlasImage image, Raster first, IEnumerable<Triangle> triangles)
    {
        (raster, premultiply, width, height) = (image.Raster.To8Bit(), image.AlphaIsOpacity, image.Raster.Width, image.Raster.Height);
        scale = new((double)width / first.Width, (double)height / first.Height);
        used = new bool[width * height];
        long visits = 0;
        foreach (Triangle triangle in triangles)
        {
            // Bilinear filtering reaches half a texel beyond the texels that a triangle touches.
            Triangle own = triangle.Scaled(scale);
            for (int y = Row(own.Min.Y - 0.49), last = Row(own.Max.Y + 0.49); y <= last; y++)
            {
                (double left, double right) = own.Span(y - 0.5, y + 1.5);
                int count = left <= right ? Column(right + 0.49) - Column(left - 0.49) + 1 : 0;
                used.AsSpan((y * width) + Column(left - 0.49), count).Fill(true);
                visits += count;
            }
        }

        // Deep stacks of large triangles are sampled sparsely. An odd stride does not fall in step with patterns.
        stride = (int)Math.Sqrt(visits / (4.0 * Math.Max(used.Length, 1 << 20))) | 1;
    }

    private DetailLevel(DetailLevel finer)
    {
        (width, height, scale, stride) = ((finer.width + 1) / 2, (finer.height + 1) / 2, finer.scale * 0.5, finer.stride);
        (used, colors) = (new bool[width * height], new Vector4[width * height]);
    }

    public DetailLevel Halve(EncodeSettings settings)
    {
        DetailLevel half = new(this);
        settings.For(half.height, row => HalveRow(half, row));
        return half;
    }

    /// <summary>The mean square of the Hessian over the texels that a triangle touches, summed over the channels.</summary>
    [MethodImpl(Compile.Hot)]
    public Tensor Curvature(in Triangle triangle)
    {
        Triangle own = triangle.Scaled(scale);
        (Vector4 sumXX, Vector4 sumXY, Vector4 sumYY, int count) = (default, default, default, 0);
        for (int y = Math.Max(Row(own.Min.Y), 1), last = Math.Min(Row(own.Max.Y), height - 2); y <= last; y += stride)
        {
            (double left, double right) = own.Span(y, y + 1);
            for (int x = Math.Max(Column(left), 1), end = Math.Min(Column(right), width - 2); x <= end; x += stride)
            {
                int at = (y * width) + x;
                (int up, int down) = (at - width, at + width);
                if (used[up - 1] && used[up + 1] && used[down - 1] && used[down + 1])
                {
                    Vector4 twice = Color(at) * 2;
                    Vector4 xx = Color(at - 1) + Color(at + 1) - twice;
                    Vector4 yy = Color(up) + Color(down) - twice;
                    Vector4 xy = (Color(up - 1) + Color(down + 1) - Color(up + 1) - Color(down - 1)) * 0.25f;
                    sumXX += (xx * xx) + (xy * xy);
                    sumXY += xy * (xx + yy);
                    sumYY += (yy * yy) + (xy * xy);
                    count++;
                }
            }
        }

        return count > 0 ? new Tensor(Portable.Sum(sumXX), Portable.Sum(sumXY), Portable.Sum(sumYY)) * (1.0 / count) : Contrast(own.Centre);
    }

    // Stands in for curvature where a chart is too thin to have any texel with neighbours all round.
    private Tensor Contrast(Point centre)
    {
        (int x, int y) = (Column(centre.X), Row(centre.Y));
        return raster is null ? default : new(Step(x - 1, y) + Step(x + 1, y), 0, Step(x, y - 1) + Step(x, y + 1));

        double Step(int toX, int toY)
        {
            int other = (Row(toY) * width) + Column(toX);
            Vector4 step = Color(other) - Color((y * width) + x);
            return used[other] ? Portable.Sum(step * step) : 0;
        }
    }

    [MethodImpl(Compile.Hot)]
    private void HalveRow(DetailLevel half, int row)
    {
        ReadOnlySpan<float> taps = [1, 3, 3, 1];
        for (int column = 0; column < half.width; column++)
        {
            (Vector4 sum, float weight) = (default, 0);
            for (int j = 0; j < 4; j++)
            {
                int start = Math.Clamp((2 * row) + j - 1, 0, height - 1) * width;
                for (int i = 0; i < 4; i++)
                {
                    int at = start + Math.Clamp((2 * column) + i - 1, 0, width - 1);
                    if (used[at])
                    {
                        sum += Color(at) * (taps[i] * taps[j]);
                        weight += taps[i] * taps[j];
                    }
                }
            }

            half.used[(row * half.width) + column] = weight >= 32;
            half.colors[(row * half.width) + column] = sum / Math.Max(weight, 1);
        }
    }

    private int Row(double y) => (int)Math.Clamp(y, 0, height - 1);

    private int Column(double x) => (int)Math.Clamp(x, 0, width - 1);

    [MethodImpl(Compile.Inline)]
    private Vector4 Color(int at)
    {
        if (raster is null)
        {
            return colors[at];
        }

        int texel = (int)raster.Texels[at];
        float alpha = texel >>> 24;
        float cover = premultiply ? alpha / 255 : 1;
        return new Vector4(texel & 255, (texel >> 8) & 255, (texel >> 16) & 255, alpha) * new Vector4(cover, cover, cover, 1);
    }
}
