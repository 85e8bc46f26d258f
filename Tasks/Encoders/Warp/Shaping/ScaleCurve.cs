using System.Runtime.CompilerServices;
using AssetPipeline.Encoders.Vectors;

namespace AssetPipeline.Encoders.Warp.Shaping;

/// <summary>What a chart of a given shape loses at each size, and the price of a texel at which that size is the best.</summary>
internal sealed class ScaleCurve
{
    private const int Steps = 20;

    // Relative to the chart's old size, largest first. A chart with fine detail gains from growing, as its texels no longer line up.
    private static readonly double[] Ladder =
    [
        2.8, 2, 1.6, 1.3, 1.1, 0.92, 0.77, 0.64, 0.53, 0.44, 0.36, 0.29, 0.23, 0.18, 0.13, 0.09, 0.06, 0.035, 0.018, 0.008,
    ];

    private readonly double unit;
    private Table errors;
    private Table prices;

    [MethodImpl(Compile.Hot)]
    public ScaleCurve(ChartMesh chart, double oldArea)
    {
        Footprint = chart.FootprintOf(chart.Points);
        unit = Footprint.Area > 0 ? Math.Sqrt(oldArea / Footprint.Area) : 1;
        Span<double> sums = stackalloc double[2 * Steps];
        Span<double> spacings = stackalloc double[Steps];
        for (int step = 0; step < Steps; step++)
        {
            spacings[step] = 1 / (unit * unit * Ladder[step] * Ladder[step]);
        }

        foreach (ref readonly Face face in chart.Faces.AsSpan())
        {
            (Point toB, Point toC) = (chart.Points[face.B] - chart.Points[face.A], chart.Points[face.C] - chart.Points[face.A]);
            (Point across, Point along) = face.Gradients(toB, toC, 1 / toB.Cross(toC));
            for (int step = 0; step < Steps; step++)
            {
                (double first, double second) = (across.Dot(across) * spacings[step], along.Dot(along) * spacings[step]);
                sums[step] += face.Error(first, second, out double byFirst, out double bySecond);
                sums[Steps + step] += 2 * ((first * byFirst) + (second * bySecond));
            }
        }

        for (int step = 0; step < Steps; step++)
        {
            // Prices rise strictly, so that the size is a continuous function of the price.
            double scale = unit * Ladder[step];
            double price = sums[Steps + step] / (scale * Math.Max(Footprint.Growth(scale), 1e-9));
            (errors[step], prices[step]) =
                ((float)(sums[step] + chart.RoundingError), (float)Math.Max(price, step > 0 ? prices[step - 1] * 1.1 : 1e-30));
        }

        IsEmpty = chart.Faces.Length == 0;
    }

    public Footprint Footprint { get; }

    private bool IsEmpty { get; }

    /// <summary>The scale at which a further texel saves just this much error, and the error there.</summary>
    [MethodImpl(Compile.Hot)]
    public (double Scale, double Error) At(double price)
    {
        // A chart of lines has no error model, and keeps its size.
        if (IsEmpty)
        {
            return (1, 0);
        }

        int step = 1;
        while (step < Steps - 1 && prices[step] < price)
        {
            step++;
        }

        // The fourth root of the price is close to linear in the scale.
        (double from, double to) = (Math.Sqrt(Math.Sqrt(prices[step - 1] / price)), Math.Sqrt(Math.Sqrt(prices[step] / price)));
        double part = Math.Clamp((1 - from) / (to - from), 0, 1);
        double size = 1 / (((1 - part) / Ladder[step - 1]) + (part / Ladder[step]));
        return (unit * size, errors[step - 1] + (part * (errors[step] - errors[step - 1])));
    }

    [InlineArray(Steps)]
    private struct Table
    {
        private float first;
    }
}
