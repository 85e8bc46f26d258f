using SixLabors.ImageSharp.Formats.Png;

namespace SampleGame.Art;

/// <summary>The sky at sunset. A direction is given as its slopes: to the right of straight ahead, and up from the horizon.</summary>
internal static class Dusk
{
    /// <summary>The width of the sky and the hills. <c>backdrop.frag</c> has the same figures.</summary>
    public const float Span = 1.4f;

    public static readonly Vector2 Sun = new(-0.2f, 0.066f);

    private const float Top = 0.3f;

    public static Picture Sky() => new(1024, 256, PngColorType.Rgb, (x, y) =>
    {
        var p = new Vector2((((x + 0.5f) / 1024) - 0.5f) * Span, (1 - ((y + 0.5f) / 256)) * Top);
        float toSun = Vector2.Distance(p, Sun), cloud = Cloud(p),
            underside = Saturate(0.45f + ((cloud - Cloud(p + ((Sun - p) * 0.012f) - new Vector2(0, 0.004f))) * 3.2f));
        float warmth = Exp(-toSun * 2.6f);
        Vector3 lit = Ramp(warmth, 0xB0608C, 0xF88A7C, 0xFFBC84, 0xFFF0C0), shade = Ramp(warmth, 0x3C3870, 0x6C4C84, 0xC0707C, 0xF8A878);
        Vector3 color = Mix(Air(p), Mix(shade, lit, underside), SmoothStep(0, 0.3f, cloud) * 0.9f);
        color += Vector3.One * (Noise.White(x, y) > 0.9985f && cloud < 0
            ? Noise.White(y, x) * SmoothStep(0.3f, 0.65f, toSun) * SmoothStep(0.14f, 0.24f, p.Y) * 0.7f
            : 0);
        color = Mix(color, Rgb(0xFFF0B8), Exp(-toSun * 18));
        return new(Mix(color, Rgb(0xFFFCE8), SmoothStep(0.0215f, 0.0185f, toSun)), 1);
    });

    /// <summary>The clear sky, which is also the colour of haze.</summary>
    public static Vector3 Air(Vector2 p)
    {
        float aside = Abs(p.X - Sun.X), rise = (p.Y / Top * 0.84f) + (0.4f * (1 - Exp(-aside * aside * 3.6f))) - 0.08f;
        return Ramp(rise, 0xFFDC94, 0xFFB878, 0xF48C78, 0xB86C90, 0x6C5898, 0x3C4484, 0x242C64);
    }

    private static float Cloud(Vector2 p)
    {
        Vector2 onLayer = new Vector2(p.X * 0.8f, 0.9f + (p.X * 0.1f)) / (p.Y + 0.1f);
        onLayer += new Vector2(Noise.Fractal(onLayer * 2.1f, 3) * 0.25f, 0);
        return Noise.Fractal((onLayer * new Vector2(0.8f, 1.9f)) + new Vector2(4.2f, 11.3f), 6, 0.56f)
            - 0.08f - (0.5f * SmoothStep(0.12f, 0.05f, p.Y));
    }
}
