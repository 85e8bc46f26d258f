using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>Moves a chart's points down its energy by L-BFGS, with a Laplacian as the first guess at the Hessian.</summary>
internal static class Relaxation
{
    private const int Memory = 6;

    // The share of the energy that a step must promise to remove, and the share of its promise that it must keep (Armijo's rule).
    private const double LeastGain = 1e-5, SufficientDecrease = 0.1;

    /// <summary>One round, in one scaffold. If it makes faces overlap after all, it is undone and they are pinned.</summary>
    public static void Run(ChartMesh chart, double price, double boxShare, int steps, CancellationToken cancellation)
    {
        var scaffold = Scaffold.Around(chart);
        Point[] relaxed = Descend(new(chart, scaffold, price, boxShare), [.. scaffold.Points], steps, cancellation);
        relaxed.AsSpan(0, chart.Points.Length).CopyTo(chart.Points);
        if (chart.PinOverlaps())
        {
            scaffold.Points.AsSpan(0, chart.Points.Length).CopyTo(chart.Points);
        }
    }

    private static Point[] Descend(ChartEnergy energy, Point[] points, int steps, CancellationToken cancellation)
    {
        SparseCholesky stiffness = energy.Stiffness(points);
        (Point[] gradient, Point[] trial, Point[] trialGradient, Point[] direction) = (New(), New(), New(), New());
        List<(Point[] Move, Point[] Change, double Curvature)> history = [];
        (double value, double length) = (energy.Evaluate(points, gradient), 1);
        for (int step = 0; step < steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            Direction(gradient, history, stiffness, direction);

            double slope = Dot(gradient, direction);
            if (!(slope > LeastGain * value))
            {
                break;
            }

            double reached;
            for (length = Math.Min(4 * length, 1); ; length /= 2)
            {
                Add(points, direction, -length, trial);
                reached = energy.Evaluate(trial, trialGradient);
                if (reached <= value - (SufficientDecrease * length * slope))
                {
                    break;
                }

                if (length < 1e-6)
                {
                    return points;
                }
            }

            (Point[] move, Point[] change, _) = history.Count == Memory ? history[0] : (New(), New(), 0);
            history.RemoveRange(0, history.Count / Memory);
            Add(trial, points, -1, move);
            Add(trialGradient, gradient, -1, change);
            if (Dot(move, change) is var curvature && curvature > 0.01 * length * slope)
            {
                history.Add((move, change, curvature));
            }

            (points, trial, gradient, trialGradient, value) = (trial, points, trialGradient, gradient, reached);
        }

        return points;

        Point[] New() => new Point[points.Length];
    }

    // The two-loop recursion. The step is taken against the result.
    private static void Direction(
        Point[] gradient, List<(Point[] Move, Point[] Change, double Curvature)> history, SparseCholesky stiffness, Point[] direction)
    {
        Span<double> shares = stackalloc double[Memory];
        gradient.CopyTo(direction, 0);
        for (int i = history.Count - 1; i >= 0; i--)
        {
            shares[i] = Dot(history[i].Move, direction) / history[i].Curvature;
            Add(direction, history[i].Change, -shares[i], direction);
        }

        stiffness.Solve(direction);
        for (int i = 0; i < history.Count; i++)
        {
            Add(direction, history[i].Move, shares[i] - (Dot(history[i].Change, direction) / history[i].Curvature), direction);
        }
    }

    [MethodImpl(Compile.Hot)]
    private static double Dot(Point[] a, Point[] b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i].Dot(b[i]);
        }

        return sum;
    }

    [MethodImpl(Compile.Hot)]
    private static void Add(Point[] a, Point[] b, double scale, Point[] sum)
    {
        for (int i = 0; i < a.Length; i++)
        {
            sum[i] = a[i] + (b[i] * scale);
        }
    }
}
