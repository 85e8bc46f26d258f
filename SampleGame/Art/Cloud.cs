using SixLabors.ImageSharp.Formats.Png;

namespace SampleGame.Art;

/// <summary>A cumulus with soft edges, lit from the upper left.</summary>
internal static class Cloud
{
    private static readonly Vector3[] Puffs =
        [new(62, 150, 40), new(104, 112, 52), new(152, 104, 46), new(192, 146, 42), new(128, 150, 52)];

    public static Picture Draw() => new(256, 256, PngColorType.RgbWithAlpha, (x, y) =>
    {
        var p = new Vector2(x, y);
        float shadow = Enumerable.Range(1, 12).Sum(step => Saturate(Density(p - (new Vector2(2.5f, 5) * step)))) / 7;
        float relief = Density(p) - Density(p - new Vector2(3, 5));
        return new(Mix(Rgb(0xFFFCF4), Rgb(0x93A5C8), Saturate((shadow * 0.85f) - (relief * 0.9f))), SmoothStep(-0.12f, 0.4f, Density(p)));
    });

    private static float Density(Vector2 p) =>
        Puffs.Max(puff => 1 - (Vector2.Distance(p, new(puff.X, puff.Y)) / puff.Z))
        + (0.26f * Noise.Fractal(p / 24, 5, 0.55f)) - (0.7f * SmoothStep(155, 205, p.Y));
}
