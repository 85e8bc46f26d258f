using SampleGame.Rules;
using SixLabors.ImageSharp.Formats.Png;

namespace SampleGame.Art;

/// <summary>The pictures that follow the level's plan.</summary>
internal static class GladePlan
{
    private static readonly Vector3 ToSun = Vector3.Normalize(new(-0.42f, 0.3f, -0.86f));

    /// <summary>Balls that stand in for whatever casts a shadow, as centre and radius.</summary>
    private static readonly Vector4[] Casters =
    [
        .. Glade.Toadstools.Append(Glade.Inn).SelectMany(toadstool => Enumerable.Range(0, 7).Select(
            i => new Vector4(toadstool.At.Raised(toadstool.Size * i * 0.28f), i < 6 ? toadstool.StemRadius : toadstool.Size * 0.85f))),
        .. Glade.Pines.SelectMany(pine =>
            Enumerable.Range(1, 7).Select(i => new Vector4(pine.At.Raised(pine.Height * i / 8), pine.Height * (8 - i) / 42))),
    ];

    /// <summary>Red is bare gravel, green is sunlight, and blue passes one half at the shore.</summary>
    public static Picture Layout() => new(672, 288, PngColorType.Rgb, (x, y) =>
    {
        Vector2 at = Place(Glade.GroundArea, (x + 0.5f) / 672, (y + 0.5f) / 288);
        float ragged = Noise.Fractal(at * 1.6f, 3) * 0.25f;
        float gravel = Max(SmoothStep(0.85f, 0.45f, Glade.DistanceToPath(at) + ragged), SmoothStep(0.9f, 0.4f, Glade.Inland(at) + ragged));
        return new(gravel, Casters.Min(ball => Sunlight(at.Raised(0.1f), ball)), Saturate(0.5f + (Glade.Inland(at) * 0.5f)), 1);
    });

    /// <summary>Flat inks, with rounded corners.</summary>
    public static Picture Map() => new(512, 384, PngColorType.RgbWithAlpha, (x, y) =>
    {
        Vector2 at = Place(Glade.MapArea, (x + 0.5f) / 512, (y + 0.5f) / 384);
        float outside = Vector2.Max(Vector2.Abs(new(x - 255.5f, y - 191.5f)) - new Vector2(216, 152), Vector2.Zero).Length() - 40,
            inland = Glade.Inland(at);
        float cap = Glade.Toadstools.Append(Glade.Inn).Min(toadstool => Vector2.Distance(at, toadstool.At) - (toadstool.Size * 0.75f));
        bool spot = Enumerable.Range(0, 7).Any(i => Vector2.Distance(at, Glade.Inn.At + Polar(i * 2.4f, 0.47f * Sqrt(i + 0.2f))) < 0.2f);
        int ink = outside > -5 ? 0xE8C8A0
            : cap < 0 ? (spot ? 0xF8E8D0 : 0xC8504C)
            : cap < 0.1f ? 0x1C2C3C
            : Abs(at.X - Glade.Jetty.X) < 0.4f && Abs(at.Y - Glade.Jetty.Y + 1.4f) < 1.6f ? 0xA87C60
            : inland < 0 ? (inland > -1.6f && -inland % 0.55f > 0.47f ? 0x7C78B0 : 0x505090)
            : inland < 0.3f || Glade.DistanceToPath(at) < 0.36f ? 0x94847C
            : Noise.Fractal(at * 0.5f, 2) > 0.1f ? 0x305858 : 0x284A50;
        return outside > 0 ? Vector4.Zero : new(Rgb(ink), 1);
    });

    private static Vector2 Place(Vector4 area, float u, float v) => new(area.X + (u * area.Z), area.Y + (v * area.W));

    // The penumbra widens with the distance from the ball.
    private static float Sunlight(Vector3 at, Vector4 ball)
    {
        float along = Max(Vector3.Dot(ball.AsVector3() - at, ToSun), 0), blur = 0.12f + (along * 0.05f);
        return SmoothStep(-blur, blur, Vector3.Distance(at + (ToSun * along), ball.AsVector3()) - ball.W);
    }
}
