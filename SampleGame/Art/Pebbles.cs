using SixLabors.ImageSharp.Formats.Png;

namespace SampleGame.Art;

/// <summary>Pebbles and tufts of grass on soil, seen from above.</summary>
internal sealed class Pebbles
{
    private const int Samples = 3, Side = 256 * Samples;

    private static readonly int[] StoneColors = [0x9A968E, 0xB8AC98, 0x7C7E82, 0xA88A6C, 0xD2CABA, 0x8A7462, 0x686A6C];

    private readonly (float Height, Vector3 Color, float Roughness)[,] surface = new (float, Vector3, float)[Side, Side];
    private readonly Random random = new(3);

    public Pebbles()
    {
        foreach ((int x, int y) in Texels(Vector2.Zero, new(Side), Side))
        {
            float grain = Noise.Fractal(new Vector2(x, y) / 14, 4, 0.8f);
            surface[x, y] = (grain * 2, Rgb(0x62503A) * (1 + (grain * 0.4f)), 0.95f);
        }

        List<(Vector2 At, float Radius)> stones = [];
        for (int i = 0; i < 9000; i++)
        {
            (Vector2 at, float radius) = (Anywhere(), 5 + (32 * Exp(-i / 500f) * random.Between(0.5f, 1)));
            if (stones.All(stone => Vector2.Distance(stone.At, at) > (stone.Radius + radius) * 0.86f))
            {
                stones.Add((at, radius));
                AddStone(at, radius);
            }
        }

        foreach (Vector2 root in Enumerable.Range(0, 700).Select(_ => Anywhere()).Where(p => Noise.Smooth(p / 110) > 0.22f))
        {
            AddTuft(root);
        }
    }

    public Picture Albedo() => Average(PngColorType.Rgb, (x, y) =>
    {
        float buried = Enumerable.Range(1, 12).Average(i =>
            Saturate((Height(x + Polar(i * 2.4f, i).X, y + Polar(i * 2.4f, i).Y) - Height(x, y)) / 7));
        return surface[x, y].Color * (1.05f - (0.75f * buried));
    });

    /// <summary>Green points to the top of the picture.</summary>
    public Picture Normals() => new(Side / Samples, Side / Samples, PngColorType.Rgb, (x, y) =>
        new((Vector3.Normalize(Mean(x, y, Normal)) + Vector3.One) / 2, 1));

    public Picture Roughness() => Average(PngColorType.Grayscale, (x, y) => new(surface[x, y].Roughness));

    private static Picture Average(PngColorType channels, Func<int, int, Vector3> sample) =>
        new(Side / Samples, Side / Samples, channels, (x, y) => new(Mean(x, y, sample), 1));

    private static Vector3 Mean(int x, int y, Func<int, int, Vector3> sample) => Enumerable.Range(0, Samples * Samples)
        .Select(i => sample((x * Samples) + (i % Samples), (y * Samples) + (i / Samples)))
        .Aggregate(Vector3.Add) / (Samples * Samples);

    private Vector3 Normal(int x, int y) =>
        Vector3.Normalize(new(Height(x - 1, y) - Height(x + 1, y), Height(x, y + 1) - Height(x, y - 1), 2.5f));

    private float Height(float x, float y) => surface[Math.Clamp((int)x, 0, Side - 1), Math.Clamp((int)y, 0, Side - 1)].Height;

    private Vector2 Anywhere() => new(random.Between(-20, Side + 20), random.Between(-20, Side + 20));

    private void AddStone(Vector2 at, float radius)
    {
        Matrix3x2 shape =
            Matrix3x2.CreateRotation(random.Between(0, Tau)) * Matrix3x2.CreateScale(0.9f / radius, random.Between(1, 1.45f) / radius);
        Vector3 color = Rgb(StoneColors[random.Next(StoneColors.Length)]) * random.Between(0.85f, 1.1f);
        float roughness = random.Between(0.25f, 0.65f);
        foreach ((int x, int y) in Texels(at - new Vector2(radius * 1.4f), at + new Vector2(radius * 1.4f), Side))
        {
            Vector2 p = Vector2.Transform(new Vector2(x, y) - at, shape);
            float inside = 1 - p.LengthSquared() + (0.3f * Noise.Smooth(p + at)), speckle = Noise.Fractal((p * radius / 12) + at, 4, 0.85f);
            Cover(
                x,
                y,
                inside > 0 ? (Sqrt(inside) * radius * 0.6f) + (speckle * 0.5f) : -9,
                color * (1 + (speckle * 0.17f)),
                roughness + (speckle * 0.12f));
        }
    }

    private void AddTuft(Vector2 root)
    {
        for (int blade = 0; blade < 14; blade++)
        {
            float angle = random.Between(0, Tau), bend = random.Between(-0.025f, 0.025f),
                length = random.Between(22, 58), lift = random.Between(16, 30);
            Vector3 color = Mix(Rgb(0x4C8A2C), Rgb(0xB0BC58), random.NextSingle() * random.NextSingle());
            Vector2 p = root + Polar(angle, 3);
            for (float t = 0; t < 1; t += 1 / length, p += Polar(angle += bend))
            {
                float width = 0.6f + (2.2f * (1 - (t * t)));
                foreach ((int x, int y) in Texels(p - new Vector2(width), p + new Vector2(width), Side))
                {
                    float offset = Vector2.Distance(p, new(x, y));
                    Cover(x, y, offset < width ? 4 + (lift * Sin(t * 2)) - (offset * 0.5f) : -9, color * (0.7f + (0.45f * t)), 0.7f);
                }
            }
        }
    }

    private void Cover(int x, int y, float height, Vector3 color, float roughness) =>
        surface[x, y] = height > surface[x, y].Height ? (height, color, roughness) : surface[x, y];
}
