using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Faces;

/// <summary>Running sums of a grey image, from which any upright or tilted rectangle's sum takes four reads.</summary>
internal sealed class IntegralImage
{
    private readonly int stride;

    // The upright sums, and then the tilted ones.
    private readonly int[] sums;
    private readonly long[] squares;

    [MethodImpl(Compile.Hot)]
    public IntegralImage(byte[] grey, int width, int height)
    {
        stride = width + 1;
        (sums, squares) = (new int[2 * stride * (height + 1)], new long[stride * (height + 1)]);
        Span<int> upright = sums.AsSpan(0, squares.Length), tilted = sums.AsSpan(squares.Length);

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
    public Corners Upright(int x, int y, int width, int height)
    {
        int top = Index(x, y), bottom = top + (height * stride);
        return new(top, top + width, bottom, bottom + width);
    }

    /// <summary>The width runs down to the right from the top corner, and the height down to the left.</summary>
    public Corners Tilted(int x, int y, int width, int height)
    {
        int top = squares.Length + Index(x, y), right = width * (stride + 1), left = height * (stride - 1);
        return new(top, top + right, top + left, top + right + left);
    }

    [MethodImpl(Compile.Inline)]
    public int Index(int x, int y) => (y * stride) + x;

    /// <summary>The sum of a rectangle, moved by an <see cref="Index"/>.</summary>
    [MethodImpl(Compile.Inline)]
    public int Sum(in Corners at, int offset = 0) =>
        sums[at.First + offset] - sums[at.Second + offset] - sums[at.Third + offset] + sums[at.Opposite + offset];

    /// <summary>A rectangle's standard deviation, times its area.</summary>
    [MethodImpl(Compile.Inline)]
    public float Spread(int x, int y, int width, int height)
    {
        Corners at = Upright(x, y, width, height);
        long sum = Sum(at), sumOfSquares = squares[at.First] - squares[at.Second] - squares[at.Third] + squares[at.Opposite];
        return MathF.Sqrt((width * height * sumOfSquares) - (sum * sum));
    }

    /// <summary>Where the running sums of a rectangle's corners lie.</summary>
    public readonly record struct Corners(int First, int Second, int Third, int Opposite);
}
