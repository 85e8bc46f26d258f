using SixLabors.ImageSharp.Formats.Png;

namespace SampleGame.Art;

/// <summary>Mountains over a lake in evening light. Lengths are kilometres, and light is linear.</summary>
internal sealed class Landscape
{
    // Twice the picture's size, for smooth edges.
    private const int Width = 2048, Height = 1536, Horizon = 930;
    private const float Focal = 1900, EyeHeight = 0.012f, TreeLine = 0.42f;

    private static readonly Vector3 Sun = Vector3.Normalize(new(-0.85f, 0.3f, -0.12f));
    private static readonly Vector3 Sunlight = new(3.3f, 2.3f, 1.35f), Skylight = new(0.26f, 0.38f, 0.62f);

    private readonly Vector3[,] light = new Vector3[Width, Height];
    private readonly float[,] depth = new float[Width, Height];
    private readonly float eye;

    private Landscape(float eye)
    {
        this.eye = eye;
        Parallel.For(0, Width, DrawColumn);
        DrawForest();
    }

    public static Picture Draw()
    {
        // What the lake reflects is what an eye as far below its surface would see.
        Landscape view = new(EyeHeight), mirror = new(-EyeHeight);
        return new(Width / 2, Height / 2, PngColorType.Rgb, (x, y) =>
        {
            Vector3 sum = Vector3.Zero;
            for (int i = 0; i < 4; i++)
            {
                int column = (2 * x) + (i % 2), row = (2 * y) + (i / 2);
                sum += row > Horizon && view.depth[column, row] == float.MaxValue ? mirror.Reflect(column, row) : view.light[column, row];
            }

            float vignette = 1 - (0.45f * new Vector2((x / 1024f) - 0.5f, (y / 768f) - 0.5f).LengthSquared());
            Vector3 shown = Vector3.SquareRoot(Vector3.One - Vector3.Exp(sum * (-0.44f * vignette)));
            return new(shown * Mix(Vector3.One, shown, 0.3f), 1);
        });
    }

    private static float Land(Vector2 p, int octaves)
    {
        float shore = (((p - new Vector2(0.1f, 0.7f)) / new Vector2(0.62f, 1.15f)).Length() - 1) + (0.22f * Noise.Fractal(p * 2.6f, 3));
        float hills = (0.07f * shore / (1 + (0.25f * Abs(shore))))
            + (0.3f * SmoothStep(0, 1.3f, shore) * SmoothStep(0.2f, 1.6f, Abs(p.X - 0.15f)));
        float range = SmoothStep(2, 5.6f, p.Y) * Mix(1, 0.7f, SmoothStep(0.5f, 3.5f, Abs(p.X - 0.3f)));
        float peaks =
            ((1.72f * range) + (0.1f * SmoothStep(0, 0.8f, shore))) * Noise.Ridges((p * 0.36f) + new Vector2(4.3f, 8.1f), octaves);
        float island = 1 - ((p - new Vector2(-0.135f, 0.24f)) / new Vector2(0.1f, 0.05f)).Length();
        return Max(hills + peaks, island < -1 ? -1 : (0.006f * island) + (0.0014f * Noise.Fractal(p * 110, octaves / 2)));
    }

    private static float Sunlit(Vector2 p, float height)
    {
        float lit = 1;
        for (float t = 0.03f; t < 4 && lit > 0; t *= 1.55f)
        {
            lit = Min(lit, 0.6f + (14 * (height + 0.012f + (Sun.Y * t) - Land(p + (new Vector2(Sun.X, Sun.Z) * t), 5)) / t));
        }

        return Saturate(lit);
    }

    private static Vector3 Haze(Vector3 color, Vector2 p, float height) =>
        Mix(new Vector3(0.42f, 0.52f, 0.74f), color, Exp(-p.Y * (0.022f + (0.025f * Exp(-height * 4)))));

    private static Vector3 Shade(Vector2 p, float height)
    {
        float step = p.Y * 0.0007f, grain = Noise.Fractal(new Vector2(p.X, p.Y + (height * 2)) * 14, 5, 0.7f);
        var normal = Vector3.Normalize(new(height - Land(p + new Vector2(step, 0), 10), step, height - Land(p + new Vector2(0, step), 10)));
        Vector3 rock = Mix(new Vector3(0.1f, 0.09f, 0.09f), new Vector3(0.27f, 0.21f, 0.17f), Saturate(0.5f + grain));
        Vector3 grass = Mix(new Vector3(0.05f, 0.09f, 0.02f), new Vector3(0.19f, 0.19f, 0.04f), Saturate(0.5f + grain));
        Vector3 albedo = Mix(
            rock,
            grass,
            SmoothStep(0.62f, 0.8f, normal.Y) * SmoothStep(0.85f, 0.5f, height + (grain * 0.2f)) * SmoothStep(0.0004f, 0.0016f, height));
        albedo = Mix(albedo, new Vector3(0.9f), SmoothStep(1.3f, 1.42f, (Min(height, 1.25f) * 0.78f) + normal.Y + (grain * 0.16f)));
        float sun = Vector3.Dot(normal, Sun);
        return Haze(albedo * ((Sunlight * (sun > 0 ? sun * Sunlit(p, height) : 0)) + (Skylight * (0.4f + (0.6f * normal.Y)))), p, height);
    }

    private static Vector3 Sky(int column, int row)
    {
        float up = Max(Horizon - row, 0) / Focal, across = (column - (Width / 2)) / Focal;
        Vector3 clear = Mix(new Vector3(0.035f, 0.19f, 0.55f), new Vector3(1.4f, 1.25f, 1), Exp(-up * (6 + (across * 3.5f))));
        Vector2 p = (new Vector2(across, 1.3f) * 1.2f / (up + 0.08f)) + new Vector2(2.2f, 5);
        float cloud = Noise.Fractal(p, 7, 0.56f), towardsSun = Noise.Fractal(p + new Vector2(-0.09f, 0.05f), 4, 0.56f);
        Vector3 color = Mix(
            new Vector3(0.5f, 0.48f, 0.62f), new Vector3(2.1f, 1.5f, 1.1f), Saturate(0.6f + ((cloud - towardsSun) * 3) - (cloud * 0.7f)));
        return Mix(clear, color, SmoothStep(0.02f, 0.45f, cloud) * SmoothStep(0.02f, 0.2f, up));
    }

    private float RowOf(float height, float distance) => Horizon - ((height - eye) * Focal / distance);

    // Walks away from the eye, and fills the column upwards wherever the land rises above all that is nearer.
    private void DrawColumn(int column)
    {
        int top = Height;
        for (int row = 0; row < Height; row++)
        {
            depth[column, row] = float.MaxValue;
        }

        for (float distance = 0.17f; distance < 9; distance *= distance < 2 ? 1.003f : 1.001f)
        {
            var p = new Vector2((column - (Width / 2)) * distance / Focal, distance);
            float height = Land(p, 10);
            int row = Math.Max((int)RowOf(height, distance), 0), waterline = Math.Min((int)RowOf(0, distance) + 1, Height);

            // From below, the far shore shows under the island, so open water starts the column again.
            top = height > 0 ? top : Height;
            if (height > 0 && row < Math.Min(top, waterline))
            {
                Vector3 color = Shade(p, height);
                for (top = Math.Min(top, waterline); top > row; top--)
                {
                    if (distance < depth[column, top - 1])
                    {
                        (light[column, top - 1], depth[column, top - 1]) = (color, distance);
                    }
                }
            }
        }

        for (int row = 0; row <= Horizon; row++)
        {
            light[column, row] = depth[column, row] == float.MaxValue ? Sky(column, row) : light[column, row];
        }
    }

    private void DrawForest()
    {
        var random = new Random(5);
        for (int i = 0; i < 150_000; i++)
        {
            Vector2 p = i < 110
                ? new(random.Between(-0.17f, -0.04f), random.Between(0.2f, 0.28f))
                : new(random.Between(-2.4f, 2.4f), random.Between(0.4f, 4.2f));
            float height = Land(p, 10), size = random.Between(0.013f, 0.03f), hue = random.NextSingle();
            if (height > 0.0015f && (i < 110 || Noise.Fractal(p * 3, 3) + (hue * 0.2f) > (height / TreeLine * 0.6f) - 0.25f))
            {
                DrawSpruce(
                    p,
                    height,
                    i < 110 ? size * Min(height * 330, 1.7f) : size,
                    hue > 0.86f ? new(0.26f, 0.17f, 0.025f) : new(0.025f + (0.05f * hue), 0.07f + (0.04f * hue), 0.022f));
            }
        }
    }

    private void DrawSpruce(Vector2 p, float ground, float size, Vector3 albedo)
    {
        float tall = size * Focal / p.Y, lit = Sunlit(p, ground + size);
        var tip = new Vector2((Width / 2) + (p.X * Focal / p.Y), RowOf(ground + size, p.Y));
        foreach ((int x, int y) in Texels(tip - new Vector2(tall / 4, 0), tip + new Vector2(tall / 4, tall), Width).Where(t =>
            t.Y < Height && depth[t.X, t.Y] > p.Y))
        {
            float down = (y - tip.Y) / tall, side = (x - tip.X) / tall;
            float boughs = Noise.Fractal(new Vector2(side * 26, (down - (Abs(side) * 0.7f)) * 42) + (p * 900), 3, 0.7f);
            float radius = down * 0.17f * (1 + (boughs * 1.1f)) * SmoothStep(0.97f, 0.84f, down);
            if (Abs(side) < Max(radius, down * 0.009f))
            {
                float sun = Saturate(0.3f - (side / ((down * 0.26f) + 0.01f)) + (boughs * 0.9f)) * lit * (1.1f - (down * 0.7f));
                (light[x, y], depth[x, y]) =
                    (Haze(albedo * ((Sunlight * sun) + (Skylight * Max(0.8f + boughs - (down * 0.4f), 0.1f))), p, ground), p.Y);
            }
        }
    }

    private Vector3 Reflect(int column, int row)
    {
        float below = row - Horizon, distance = EyeHeight * Focal / below;
        var p = new Vector2((column - (Width / 2)) * distance / Focal, distance);
        float ripple = Noise.Fractal(p * new Vector2(260, 900), 3),
            breeze = SmoothStep(0.1f, 0.6f, Noise.Fractal(p * new Vector2(5, 22), 3));
        int x = Math.Clamp(column + (int)(ripple * (2 + (below * 0.025f))), 0, Width - 1);
        int y = Math.Clamp((int)(Horizon - below + (ripple * Min(below * 0.12f, 22) * (0.5f + breeze))), 0, Horizon);
        Vector3 reflected = Mix(light[x, y], new Vector3(0.4f, 0.5f, 0.7f), breeze * 0.16f);
        return Mix(new Vector3(0.004f, 0.035f, 0.045f), reflected, 0.25f + (0.62f * Exp(-below / 420)));
    }
}
