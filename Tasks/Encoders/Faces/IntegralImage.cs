using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Faces;

/// <summary>Running sums of a grey image, from which any upright or tilted rectangle's sum takes four reads.</summary>
internal sealed class IntegralImage
{
    private readonly int stride;
    private readonly int[] upright, tilted;
    private readonly long[] squares;

    [MethodImpl(Compile.Hot)]
    public IntegralImage(byte[] grey, int width, int height)
    {
        stride = width + 1;
        (upright, tilted, squares) = (new int[stride * (height + 1)], new int[stride * (height + 1)], new long[stride * (height + 1)]);

        // The triangle above a point is what lies left of its rising edge, less what lies left of its falling one.
        int[] row = new int[stride], rising = new int[stride], falling = new int[stride];
        for (int y = 0; y < height; y++)
        {
            long rowSquares = 0;
            for (int x = 1, at = ((y + 1) * stride) + 1; x <= width; x++, at++)
            {
                int value = grey[(y * width) + x - 1];
                row[x] = row[x - 1] + value;
                rowSquares += value * value;
                (upright[at], squares[at]) = (upright[at - stride] + row[x], squares[at - stride] + rowSquares);
            }

            for (int x = width; x > 0; x--)
            {
                falling[x] = falling[x - 1] + row[x - 1];
            }

            for (int x = 0; x <= width; x++)
            {
                rising[x] = rising[Math.Min(x + 1, width)] + row[x];
                tilted[((y + 1) * stride) + x] = rising[x] - falling[x];
            }
        }
    }

    [MethodImpl(Compile.Inline)]
    public int Sum(int x, int y, int width, int height)
    {
        int top = (y * stride) + x, bottom = top + (height * stride);
        return upright[top] - upright[top + width] - upright[bottom] + upright[bottom + width];
    }

    /// <summary>The width runs down to the right from the top corner, and the height down to the left.</summary>
    [MethodImpl(Compile.Inline)]
    public int TiltedSum(int x, int y, int width, int height)
    {
        int top = (y * stride) + x, right = width * (stride + 1), left = height * (stride - 1);
        return tilted[top] - tilted[top + right] - tilted[top + left] + tilted[top + right + left];
    }

    /// <summary>A rectangle's standard deviation, times its area.</summary>
    [MethodImpl(Compile.Inline)]
    public float Spread(int x, int y, int width, int height)
    {
        int top = (y * stride) + x, bottom = top + (height * stride);
        long sum = Sum(x, y, width, height);
        return MathF.Sqrt((width * height * (squares[top] - squares[top + width] - squares[bottom] + squares[bottom + width])) - (sum * sum));
    }
}
