using SixLabors.ImageSharp.Formats.Png;

namespace SampleGame.Art;

/// <summary>A clear sheet that takes opaque brush strokes, with smooth edges.</summary>
internal sealed class Cutout(int width, int height)
{
    private const int Samples = 3;

    private readonly Vector4[,] samples = new Vector4[width * Samples, height * Samples];

    /// <summary>From the units of the strokes to texels. It must scale both axes alike.</summary>
    public Matrix3x2 Frame { get; set; } = Matrix3x2.Identity;

    public void Dot(Vector2 centre, float radius, Vector3 color)
    {
        (centre, radius) = (Vector2.Transform(centre, Frame) * Samples, radius * Abs(Frame.M11) * Samples);
        foreach ((int x, int y) in Texels(centre - new Vector2(radius), centre + new Vector2(radius), int.MaxValue))
        {
            if (x < width * Samples && y < height * Samples && Vector2.Distance(centre, new(x, y)) < radius)
            {
                samples[x, y] = new(color, 1);
            }
        }
    }

    /// <summary>Paints a curve that narrows to a point, or with <paramref name="leaf"/> to a point at each end.</summary>
    /// <returns>The place at a share of its length.</returns>
    public Func<float, Vector2> Stroke(Vector2 root, Vector2 reach, Vector2 bend, float radius, Vector3 from, Vector3 to, bool leaf = false)
    {
        float step = 0.5f / ((reach.Length() + bend.Length()) * Abs(Frame.M11));
        for (float t = 0; t < 1; t += step)
        {
            Dot(Along(t), radius * (leaf ? Sin(t * PI) : 1 - (t * t * t)), Mix(from, to, t));
        }

        return Along;

        Vector2 Along(float t) => root + (reach * t) + (bend * t * t);
    }

    public Picture ToPicture() => new(width, height, PngColorType.RgbWithAlpha, (x, y) =>
    {
        Vector4 sum = Enumerable.Range(0, Samples * Samples)
            .Aggregate(Vector4.Zero, (sum, i) => sum + samples[(x * Samples) + (i % Samples), (y * Samples) + (i / Samples)]);
        return sum.W == 0 ? sum : new(sum.AsVector3() / sum.W, sum.W / (Samples * Samples));
    });
}
