using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>A chart's error plus the price of the texels that it takes, as a function of its points and those of its scaffold.</summary>
/// <param name="chart">The chart.</param>
/// <param name="scaffold">Its scaffold.</param>
/// <param name="price">The error that a texel is worth.</param>
/// <param name="boxShare">How much of the bounding box is paid for where the chart does not fill it, from 0 to 1.</param>
internal sealed class ChartEnergy(ChartMesh chart, Scaffold scaffold, double price, double boxShare)
{
    private static readonly Point[] Sides = [new(1, 0), new(0, 1), new(-1, 0), new(0, -1)];

    /// <summary>The energy, in texels, and its gradient. It is infinite if a face has folded over.</summary>
    [MethodImpl(Compile.Hot)]
    public double Evaluate(Point[] points, Point[] gradient)
    {
        Array.Clear(gradient);
        double energy = AddFaces(scaffold.Faces, true, points, gradient);
        energy += double.IsFinite(energy) ? AddFaces(chart.Faces, false, points, gradient) : 0;
        if (!double.IsFinite(energy))
        {
            return double.PositiveInfinity;
        }

        foreach ((int from, int to) in chart.Outline)
        {
            Point edge = points[to] - points[from];
            double length = Math.Sqrt(edge.Dot(edge) + 1);
            energy += ChartShrinker.Gutter * length;
            gradient[to] += edge * (ChartShrinker.Gutter / length);
            gradient[from] -= edge * (ChartShrinker.Gutter / length);
        }

        energy += boxShare > 0 ? AddBox(points, gradient) : 0;
        for (int i = 0; i < chart.Pinned.Length; i++)
        {
            gradient[i] = chart.Pinned[i] ? default : gradient[i];
        }

        return energy;
    }

    /// <summary>A Laplacian that is about as stiff, face by face, as the energy is at these points.</summary>
    [MethodImpl(Compile.Hot)]
    public SparseCholesky Stiffness(Point[] points)
    {
        double[] diagonal = new double[points.Length];
        Array.Fill(diagonal, 1e-4);
        List<(int, int, double)> couplings = new(3 * (chart.Faces.Length + scaffold.Faces.Length));
        foreach (Face[] faces in (ReadOnlySpan<Face[]>)[chart.Faces, scaffold.Faces])
        {
            foreach (ref readonly Face face in faces.AsSpan())
            {
                (Point toB, Point toC) = (points[face.B] - points[face.A], points[face.C] - points[face.A]);
                double turn = toB.Cross(toC);
                (Point across, Point along) = face.Gradients(toB, toC, 1 / turn);
                face.Error(across.Dot(across), along.Dot(along), out double byAcross, out double byAlong);
                double strain = 3 * ((byAcross * across.Dot(across)) + (byAlong * along.Dot(along)));
                double weight = (faces == chart.Faces ? (strain / price) + (turn / 4) : strain) / (turn * turn);
                Couple(face.A, face.B, weight * toC.Dot(toC - toB));
                Couple(face.A, face.C, weight * toB.Dot(toB - toC));
                Couple(face.B, face.C, weight * toB.Dot(toC));
            }
        }

        foreach ((int from, int to) in chart.Outline)
        {
            Couple(from, to, ChartShrinker.Gutter / ((points[to] - points[from]).Length + 1));
        }

        return new(points, diagonal, couplings);

        void Couple(int a, int b, double weight)
        {
            diagonal[a] += weight;
            diagonal[b] += weight;
            if (!IsPinned(a) && !IsPinned(b))
            {
                couplings.Add((a, b, -weight));
            }
        }
    }

    private bool IsPinned(int point) => point < chart.Pinned.Length && chart.Pinned[point];

    [MethodImpl(Compile.Hot)]
    private double AddFaces(Face[] faces, bool atRest, Point[] points, Point[] gradient)
    {
        (double energy, double weight) = (0, atRest ? 1 : 1 / price);
        foreach (ref readonly Face face in faces.AsSpan())
        {
            (Point toB, Point toC) = (points[face.B] - points[face.A], points[face.C] - points[face.A]);
            double turn = toB.Cross(toC);
            if (!(turn > 0))
            {
                return double.PositiveInfinity;
            }

            // A scaffold face pays for its area at the rate that balances its barrier at rest.
            double rate = atRest ? 2 * face.Barrier / face.Across.Cross(face.Along) : (1 - boxShare) / 2;
            double inverse = 1 / turn;
            (Point across, Point along) = face.Gradients(toB, toC, inverse);
            (double first, double second) = (across.Dot(across), along.Dot(along));
            energy += (weight * face.Error(first, second, out double byFirst, out double bySecond)) + (rate * turn);
            (byFirst, bySecond) = (2 * weight * inverse * byFirst, 2 * weight * inverse * bySecond);
            double byTurn = rate - (byFirst * first) - (bySecond * second);
            Point byB = (toC.Normal * -byTurn) - (across * (byFirst * face.Across.Y)) - (along * (bySecond * face.Along.Y));
            Point byC = (toB.Normal * byTurn) + (across * (byFirst * face.Across.X)) + (along * (bySecond * face.Along.X));
            gradient[face.A] -= byB + byC;
            gradient[face.B] += byB;
            gradient[face.C] += byC;
        }

        return energy;
    }

    // Each side of the box is a 64-norm of the outline's distances from its mean, which is a smooth maximum.
    [MethodImpl(Compile.Hot)]
    private double AddBox(Point[] points, Point[] gradient)
    {
        (int From, int To)[] outline = chart.Outline;
        Point centre = default;
        foreach ((int from, _) in outline)
        {
            centre += points[from] * (1.0 / outline.Length);
        }

        Span<double> reaches = stackalloc double[4];
        for (int side = 0; side < 4; side++)
        {
            (double furthest, double sum) = (0, 0);
            foreach ((int from, _) in outline)
            {
                furthest = Math.Max(furthest, (points[from] - centre).Dot(Sides[side]));
            }

            foreach ((int from, _) in outline)
            {
                sum += Power64((points[from] - centre).Dot(Sides[side]) / furthest);
            }

            reaches[side] = furthest * Math.Sqrt(Math.Sqrt(Math.Sqrt(Math.Sqrt(Math.Sqrt(Math.Sqrt(sum))))));
        }

        Point total = default;
        for (int side = 0; side < 4; side++)
        {
            Point push = Sides[side] * (boxShare * (reaches[(side + 1) % 4] + reaches[(side + 3) % 4]));
            foreach ((int from, _) in outline)
            {
                double part = (points[from] - centre).Dot(Sides[side]) / reaches[side];
                Point share = part > 0 ? push * (Power64(part) / part) : default;
                gradient[from] += share;
                total += share;
            }
        }

        foreach ((int from, _) in outline)
        {
            gradient[from] -= total * (1.0 / outline.Length);
        }

        return boxShare * (reaches[0] + reaches[2]) * (reaches[1] + reaches[3]);

        static double Power64(double x)
        {
            x = x > 0.5 ? x : 0;
            for (int i = 0; i < 6; i++)
            {
                x *= x;
            }

            return x;
        }
    }
}
