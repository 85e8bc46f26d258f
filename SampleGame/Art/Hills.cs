using SixLabors.ImageSharp.Formats.Png;

namespace SampleGame.Art;

/// <summary>The mountains and woods beyond the lake, and the mask that parts them from the sky.</summary>
internal sealed class Hills
{
    private const int Width = 1536, Height = 224, Samples = 2;
    private const float Top = 0.2f;

    // Alpha is the mask. Above the skyline the colour carries on, so that the codec meets no edge there.
    private readonly Vector4[,] samples = new Vector4[Width * Samples, Height * Samples];

    public Hills() => Parallel.For(0, Width * Samples, PaintColumn);

    public Picture Colors() => new(Width, Height, PngColorType.Rgb, (x, y) => Average(x, y) with { W = 1 });

    public Picture Mask() => new(Width, Height, PngColorType.Grayscale, (x, y) => new(new Vector3(Average(x, y).W), 1));

    // A valley opens towards the sun.
    private static float Altitude(Vector2 at)
    {
        float aside = Abs((at.X / at.Y) - Dusk.Sun.X), valley = 0.24f + (0.76f * SmoothStep(0.01f, 0.3f, aside));
        return Noise.Ridges((at * 0.42f) + new Vector2(3.7f, 8.1f), 7) * valley * SmoothStep(4, 9.5f, at.Y) * 1.55f;
    }

    private static Vector3 Rock(Vector2 at, float altitude, Vector2 view)
    {
        var normal = Vector3.Normalize(
            new(altitude - Altitude(at + new Vector2(0.02f, 0)), 0.02f, altitude - Altitude(at + new Vector2(0, 0.02f))));
        float sunlit = SmoothStep(0.05f, 0.6f, Vector3.Dot(normal, Vector3.Normalize(new(Sign(Dusk.Sun.X - view.X), 0.12f, 0.3f))))
            * SmoothStep(0.3f, 0.9f, altitude);
        float snow = SmoothStep(0.95f, 1.1f, altitude + (normal.Y * 0.35f));
        Vector3 color = Mix(Mix(Rgb(0x34386C), Rgb(0x7874B0), snow), Mix(Rgb(0xC86C78), Rgb(0xFFB8A0), snow), sunlit);
        return Mix(color, Haze(view), Saturate((at.Y * 0.036f) - 0.1f + (0.5f * Exp(-altitude * 3.4f))));
    }

    private static Vector3 Haze(Vector2 view) => Mix(Rgb(0x8C6CA0), Rgb(0xFFB884), Exp(-Pow((view.X - Dusk.Sun.X) / 0.27f, 2)));

    /// <summary>The top of a row of pines on rising ground. Rows count towards the viewer.</summary>
    private static float Treetops(float x, int row)
    {
        float spacing = 0.0032f + (row * 0.0017f), aside = Abs(x - Dusk.Sun.X - (row * 0.035f));
        int nearest = (int)Floor(x / spacing);
        float land = SmoothStep((row * 0.075f) - 0.08f, 0.42f + (row * 0.06f), aside)
            * (0.04f - (row * 0.008f)) * (1 + (0.7f * Noise.Fractal(new(x * 7, row * 5.3f), 3)));
        float growth = SmoothStep(0, 0.003f, land);
        return land + (growth * Enumerable.Range(nearest - 1, 3).Max(tree =>
            (spacing * (1.1f + (1.7f * Noise.White(tree, row)))) - (Abs(x - ((tree + Noise.White(tree, row + 9)) * spacing)) * 3.4f)));
    }

    private Vector4 Average(int x, int y) =>
        Enumerable.Range(0, Samples * Samples).Aggregate(
            Vector4.Zero, (sum, i) => sum + samples[(x * Samples) + (i % Samples), (y * Samples) + (i / Samples)]) / (Samples * Samples);

    private void PaintColumn(int column)
    {
        const int Rows = Height * Samples;
        float x = (((column + 0.5f) / (Width * Samples)) - 0.5f) * Dusk.Span;
        int filled = 0;
        Vector3 color = default;
        for (int row = 2; row >= 0; row--)
        {
            float haze = 0.5f - (row * 0.19f);
            FillUpTo(Treetops(x, row), view => Mix(Rgb(0x18284C), Haze(view), haze + (0.24f * Exp(-view.Y * 70))));
        }

        for (float depth = 4; depth < 17; depth += 0.012f)
        {
            var at = new Vector2(x * depth, depth);
            float altitude = Altitude(at);
            FillUpTo(altitude / depth, view => Rock(at, altitude, view));
        }

        for (; filled < Rows; filled++)
        {
            samples[column, Rows - 1 - filled] = new(color = Mix(color, Haze(new(x, 0)), 0.06f), 0);
        }

        void FillUpTo(float slope, Func<Vector2, Vector3> paint)
        {
            for (; filled < Rows && (filled + 0.5f) / Rows * Top < slope; filled++)
            {
                samples[column, Rows - 1 - filled] = new(color = paint(new(x, (filled + 0.5f) / Rows * Top)), 1);
            }
        }
    }
}
