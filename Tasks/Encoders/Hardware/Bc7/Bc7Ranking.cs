using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Codecs.Hardware;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Hardware.Bc7;

/// <summary>Orders a mode's partitions or rotations by how well its lines could fit, without fitting any.</summary>
internal struct Bc7Ranking<T>
    where T : unmanaged, ILanes<T>
{
    private Sixteen<Moments> texels;
    private Moments total;

    // For each variant, the scatter: all of it, the part along the colour lines, and that of a channel with a line to itself.
    private SixtyFour scatter, along, apart;

    // By the bits of an index, the share of the scatter along a line that its steps capture.
    private static ReadOnlySpan<float> Captured => [0, 0, 0.975f, 0.995f];

    /// <summary>With <paramref name="alpha"/>, colour is folded into two channels to make room for it.</summary>
    [MethodImpl(Compile.Hot)]
    public void Load(in Bc7Block<T> block, bool alpha)
    {
        Moments sum = default;
        ref readonly Rgba<T> origin = ref block.Texels[5];
        for (int i = 0; i < 16; i++)
        {
            ref readonly Rgba<T> texel = ref block.Texels[i];
            T x = texel.R - origin.R, y = texel.G - origin.G, z = texel.B - origin.B;
            if (alpha)
            {
                x = (x * 0.8f) + (y * 0.55f);
                z = (z * 0.8f) + (y * 0.3f);
                y = texel.A - origin.A;
            }

            ref Moments m = ref texels[i];
            m.X = x;
            m.Y = y;
            m.Z = z;
            m.XX = x * x;
            m.YY = y * y;
            m.ZZ = z * z;
            m.XY = x * y;
            m.XZ = x * z;
            m.YZ = y * z;
            sum.Add(m);
        }

        total = sum;
    }

    /// <summary>Measures the first <paramref name="count"/> partitions into two or three.</summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public void Measure(int subsets, int count)
    {
        ReadOnlySpan<uint> maps = Bc7Partitions.Maps(subsets);
        for (int partition = 0; partition < count; partition++)
        {
            // The last subset is what the others leave, so of two the smaller is summed.
            uint map = maps[partition];
            map ^= subsets == 2 && BitOperations.PopCount(map) > 8 ? 0x55555555u : 0;
            Moments rest = total;
            T all = default, principal = default;
            for (int subset = 1; subset < subsets; subset++)
            {
                uint members = (map >> (subset - 1)) & 0x55555555;
                int size = BitOperations.PopCount(members);
                Moments sum = default;
                for (; members != 0; members &= members - 1)
                {
                    sum.Add(Unsafe.Add(ref texels[0], BitOperations.TrailingZeroCount(members) >> 1));
                }

                rest.Subtract(sum);
                sum.AddScatter(size, ref all, ref principal);
            }

            rest.AddScatter(16 - BitOperations.PopCount(map), ref all, ref principal);
            scatter[partition] = all;
            along[partition] = principal;
        }
    }

    /// <summary>Measures the four rotations.</summary>
    [SkipLocalsInit]
    [MethodImpl(Compile.Hot)]
    public void MeasureRotations(in Bc7Block<T> block)
    {
        Unsafe.SkipInit(out Sixteen<T> covariance);
        for (int row = 0; row < 4; row++)
        {
            for (int column = row; column < 4; column++)
            {
                T first = default, second = default, product = default;
                for (int i = 0; i < 16; i++)
                {
                    T a = block.Texels[i].Channel(row), b = block.Texels[i].Channel(column);
                    first += a;
                    second += b;
                    product = T.MultiplyAddExact(a, b, product);
                }

                covariance[(4 * row) + column] = covariance[(4 * column) + row] = product - (first * second * (1 / 16f));
            }
        }

        for (int rotation = 0; rotation < 4; rotation++)
        {
            int alone = (rotation + 3) & 3;
            T squares = default;
            for (int i = 0; i < 16; i++)
            {
                if (i >> 2 != alone && (i & 3) != alone)
                {
                    squares += covariance[i] * covariance[i];
                }
            }

            scatter[rotation] = covariance[0] + covariance[5] + covariance[10] + covariance[15];
            along[rotation] = T.Sqrt(squares);
            apart[rotation] = covariance[5 * alone];
        }
    }

    /// <summary>The best variant after another: its likely error, with its number in the low six bits.</summary>
    /// <param name="previous">The last result, or zero at first.</param>
    /// <param name="count">How many variants to choose from.</param>
    /// <param name="colorBits">Of an index on a colour line.</param>
    /// <param name="apartBits">Of an index of the channel that is kept apart, or 0 without one.</param>
    [MethodImpl(Compile.Hot)]
    public readonly T Next(T previous, int count, int colorBits, int apartBits)
    {
        T color = Captured[colorBits], other = Captured[apartBits], best = 1e30f;
        for (int variant = 0; variant < count; variant++)
        {
            T error = scatter[variant] - (along[variant] * color);
            if (apartBits != 0)
            {
                error -= apart[variant] * other;
            }

            T key = (T.Max(error, 1e-3f) & T.Bits(~63)) | T.Bits(variant);
            best = T.Min(best, T.Select(T.Less(previous, key), key, 1e30f));
        }

        return best;
    }

    private struct Moments
    {
        public T X, Y, Z, XX, YY, ZZ, XY, XZ, YZ;

        [MethodImpl(Compile.Inline)]
        public void Add(in Moments other)
        {
            X += other.X;
            Y += other.Y;
            Z += other.Z;
            XX += other.XX;
            YY += other.YY;
            ZZ += other.ZZ;
            XY += other.XY;
            XZ += other.XZ;
            YZ += other.YZ;
        }

        [MethodImpl(Compile.Inline)]
        public void Subtract(in Moments other)
        {
            X -= other.X;
            Y -= other.Y;
            Z -= other.Z;
            XX -= other.XX;
            YY -= other.YY;
            ZZ -= other.ZZ;
            XY -= other.XY;
            XZ -= other.XZ;
            YZ -= other.YZ;
        }

        // The Frobenius norm stands in for the largest eigenvalue. The nearer the texels are to a line, the closer the two are.
        [MethodImpl(Compile.Inline)]
        public readonly void AddScatter(int count, ref T all, ref T principal)
        {
            T share = 1f / count, x = X * share, y = Y * share;
            T xx = XX - (x * X), yy = YY - (y * Y), zz = ZZ - (Z * share * Z), xy = XY - (x * Y), xz = XZ - (x * Z), yz = YZ - (y * Z);
            T mixed = (xy * xy) + (xz * xz) + (yz * yz);
            all += xx + yy + zz;
            principal += T.Sqrt((xx * xx) + (yy * yy) + (zz * zz) + (mixed + mixed));
        }
    }

    [InlineArray(64)]
    private struct SixtyFour
    {
        private T first;
    }
}
