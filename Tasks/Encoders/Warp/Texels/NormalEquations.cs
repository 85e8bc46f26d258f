using System.Numerics;
using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;
using AssetPipeline.Textures;

namespace AssetPipeline.Encoders.Warp.Texels;

/// <summary>
/// The least-squares problem of choosing texels whose bilinear samples have given values. Each texel is tied to its eight neighbours.
/// </summary>
internal sealed class NormalEquations(TexelGrid grid)
{
    private const int Sweeps = 6, RoundedSweeps = 2;

    // The pull towards the plain average, against the weight of a fully covered texel. It stops texels that a chart barely touches
    // from taking wild values, which mip levels and blocks would show.
    private const float Damping = 0.004f;

    private readonly Row[] rows = new Row[grid.Count];

    /// <summary>Asks for a value at a place, in texels from the image's corner.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(Vector2 at, Vector4 value, float weight)
    {
        (int left, int right, float across) = Pair(at.X, grid.Width, grid.WrapU);
        (int top, int bottom, float down) = Pair(at.Y, grid.Height, grid.WrapV);
        Vector4 shares = new Vector4(1 - across, across, 1 - across, across) * new Vector4(1 - down, 1 - down, down, down),
            weights = shares * weight;
        ref Row a = ref rows[(top * grid.Width) + left], b = ref rows[(top * grid.Width) + right];
        ref Row c = ref rows[(bottom * grid.Width) + left], d = ref rows[(bottom * grid.Width) + right];
        a.Ties += shares * weights.X;
        b.Ties += new Vector4(shares.Y, 0, shares.W, 0) * weights.Y;
        c.Ties += new Vector4(shares.Z, shares.W, 0, 0) * weights.Z;
        d.Ties += new Vector4(shares.W, 0, 0, 0) * weights.W;
        a.Add(value, weights.X);
        b.Add(value, weights.Y);
        c.Add(value, weights.Z);
        d.Add(value, weights.W);
    }

    /// <summary>Gives each texel that a sample reads the weighted mean of those samples, and tells which texels these are.</summary>
    [MethodImpl(Compile.Hot)]
    public bool[] Average(Vector4[] texels)
    {
        bool[] read = new bool[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            read[i] = rows[i].Weight > 1e-12f;
            texels[i] = read[i] ? rows[i].Sum / rows[i].Weight : texels[i];
        }

        return read;
    }

    /// <summary>
    /// Improves the texels by Gauss-Seidel sweeps. Unlike conjugate gradients these can hold each value within its range, and at the
    /// end on whole steps, while its neighbours make up for that. They use up the equations.
    /// </summary>
    public void Solve(Vector4[] texels, bool round, CancellationToken cancellation)
    {
        Damp(texels);
        for (int sweep = 0; sweep < Sweeps + (round ? RoundedSweeps : 0); sweep++)
        {
            cancellation.ThrowIfCancellationRequested();
            Sweep(texels, sweep >= Sweeps);
        }
    }

    [MethodImpl(Compile.Inline)]
    private static (int First, int Second, float Between) Pair(float at, int size, Wrap wrap)
    {
        at = wrap == Wrap.Repeat || (at >= 0.5f && at <= size - 0.5f) ? at - 0.5f : at < 0.5f ? 0 : size - 1;
        float floor = MathF.Floor(at);
        int first = TexelGrid.Inside((int)floor, size, Wrap.Repeat);
        return (first, After(first, size), at - floor);
    }

    // Neighbours always wrap. Where the image does not repeat, the ties across its edge are zero.
    [MethodImpl(Compile.Inline)]
    private static int Before(int at, int size) => (at == 0 ? size : at) - 1;

    [MethodImpl(Compile.Inline)]
    private static int After(int at, int size) => at + 1 == size ? 0 : at + 1;

    [MethodImpl(Compile.Hot)]
    private void Damp(Vector4[] texels)
    {
        (int width, int height, _, _) = grid;
        for (int y = 0; y < height; y++)
        {
            (int above, int here, int below) = (Before(y, height) * width, y * width, After(y, height) * width);
            for (int x = 0; x < width; x++)
            {
                (int left, int right) = (Before(x, width), After(x, width));
                ref Row row = ref rows[here + x];
                float near = row.Weight + rows[above + left].Weight + rows[above + right].Weight
                    + rows[below + left].Weight + rows[below + right].Weight;
                float pull = row.Weight > 1e-12f ? Damping * Math.Max(row.Weight, Math.Min(near, 1000 * row.Weight) / 4) : 0;
                row.Sum += texels[here + x] * pull;
                row.Ties.X = pull > 0 ? 1 / (row.Ties.X + pull) : 0;
            }
        }
    }

    [MethodImpl(Compile.Hot)]
    private void Sweep(Vector4[] texels, bool round)
    {
        (int width, int height, _, _) = grid;
        for (int y = 0; y < height; y++)
        {
            (int above, int here, int below) = (Before(y, height) * width, y * width, After(y, height) * width);
            for (int x = 0; x < width; x++)
            {
                ref Row row = ref rows[here + x];
                if (row.Ties.X > 0)
                {
                    // Both diagonals of a square of texels have the same tie.
                    (int left, int right) = (Before(x, width), After(x, width));
                    Vector4 others = (texels[above + left] * rows[above + left].Ties.W) + (texels[above + x] * rows[above + x].Ties.Z)
                        + (texels[above + right] * rows[above + x].Ties.W) + (texels[here + right] * row.Ties.Y)
                        + (texels[below + left] * rows[here + left].Ties.W)
                        + (texels[below + x] * row.Ties.Z) + (texels[below + right] * row.Ties.W)
                        + (texels[here + left] * rows[here + left].Ties.Y);
                    Vector4 value = Vector4.Clamp((row.Sum - others) * row.Ties.X, Vector4.Zero, new(255));
                    texels[here + x] = round ? Vector4.Round(value) : value;
                }
            }
        }
    }

    private struct Row
    {
        /// <summary>To itself (inverted once damped), to the right, downward, and down to the right.</summary>
        public Vector4 Ties;
        public Vector4 Sum;
        public float Weight;

        [MethodImpl(Compile.Inline)]
        public void Add(Vector4 value, float weight)
        {
            Sum += value * weight;
            Weight += weight;
        }
    }
}
