using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Residual;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Residual;

/// <summary>What level 0 has beyond its prediction, in the order of the index: four blocks to a group.</summary>
internal sealed class ResidualBlocks(Raster image, TexturePlane plane, TextureInfo info)
{
    private static readonly float[] Slopes = [.. Enumerable.Range(0, 7).Select(ResidualDecoder.Slope)];

    private readonly Prediction prediction = new(plane, info);
    private readonly int across = ResidualLayout.Groups(info.Width);

    public int Count { get; } = 4 * ResidualLayout.Groups(info.Width) * ResidualLayout.Groups(info.Height);

    /// <summary>The direction that best explains the residuals' chroma by their luma, and the sum of their squares.</summary>
    [MethodImpl(Compile.Hot)]
    public static (int Direction, float Energy) Analyze(ReadOnlySpan<Vector4> residuals)
    {
        Vector4 withLuma = default, squares = default;
        foreach (Vector4 residual in residuals)
        {
            withLuma += residual * (residual.X + residual.Y + residual.Z);
            squares += residual * residual;
        }

        float luma = Portable.Dot(withLuma, ResidualDecoder.Luma) + 1e-3f;
        int orange = Nearest(Portable.Dot(withLuma, ResidualDecoder.Orange) / luma);
        int green = Nearest(2 * Portable.Dot(withLuma, ResidualDecoder.Green) / luma);
        return (orange | (green << 3), Portable.Dot(squares, Vector4.One));

        static int Nearest(float slope)
        {
            int code = 0;
            while (code < 6 && 2 * slope > Slopes[code] + Slopes[code + 1])
            {
                code++;
            }

            return code;
        }
    }

    /// <summary>The Haar coefficients of the 16 quads along a direction, field by field.</summary>
    /// <returns>The squared error in colour that a squared error of 1 in a coefficient makes.</returns>
    [MethodImpl(Compile.Hot)]
    public static float Quads(ReadOnlySpan<Vector4> residuals, int direction, Span<float> values, int stride)
    {
        Vector4 axis = ResidualDecoder.Direction(direction);
        float weight = Portable.Dot(axis, axis);
        axis *= 0.5f / weight;
        for (int i = 0; i < 16; i++)
        {
            int corner = (16 * (i >> 2)) + (2 * (i & 3));
            float a = Portable.Dot(residuals[corner], axis), b = Portable.Dot(residuals[corner + 1], axis);
            float c = Portable.Dot(residuals[corner + 8], axis), d = Portable.Dot(residuals[corner + 9], axis);
            (values[i * stride], values[(16 + i) * stride]) = (a + b + c + d, a - b + c - d);
            (values[(32 + i) * stride], values[(48 + i) * stride]) = (a + b - c - d, a - b - c + d);
        }

        return weight;
    }

    /// <summary>The luma, orange, green and alpha of the 64 texels, field by field.</summary>
    [MethodImpl(Compile.Hot)]
    public static void Texels(ReadOnlySpan<Vector4> residuals, Span<float> values, int stride)
    {
        for (int i = 0; i < 64; i++)
        {
            (float r, float g, float b) = (residuals[i].X, residuals[i].Y, residuals[i].Z);
            (values[i * stride], values[(64 + i) * stride]) = ((r + g + b) * ResidualDecoder.Luma.X, (r - b) * ResidualDecoder.Orange.X);
            (values[(128 + i) * stride], values[(192 + i) * stride]) = ((r + b - g - g) * ResidualDecoder.Green.X, residuals[i].W);
        }
    }

    /// <summary>Row by row, with zero beyond the image.</summary>
    [MethodImpl(Compile.Hot)]
    public void Read(int block, Span<Vector4> residuals)
    {
        (int row, int column) = Math.DivRem(block >> 2, across);
        (int left, int top) = ((16 * column) + (8 * (block & 1)), (16 * row) + (4 * (block & 2)));
        (int width, int height) = (image.Width, image.Height);
        prediction.Block(left, top, residuals);
        ReadOnlySpan<uint> texels = image.Texels;
        for (int i = 0; i < 64; i++)
        {
            (int x, int y) = (left + (i & 7), top + (i >> 3));
            residuals[i] = x < width && y < height ? Prediction.Unpack(texels[(y * width) + x]) - residuals[i] : default;
        }
    }
}
