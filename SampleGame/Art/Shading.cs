namespace SampleGame.Art;

/// <summary>The small functions that a shading language would have.</summary>
internal static class Shading
{
    public static Vector3 Rgb(int hex) => new Vector3(hex >> 16, (hex >> 8) & 255, hex & 255) / 255;

    public static float Saturate(float value) => Math.Clamp(value, 0, 1);

    public static float Mix(float a, float b, float t) => a + ((b - a) * t);

    public static Vector3 Mix(Vector3 a, Vector3 b, float t) => a + ((b - a) * t);

    /// <summary>A gradient through evenly spaced colours, as <paramref name="t"/> goes from 0 to 1.</summary>
    public static Vector3 Ramp(float t, params int[] colors)
    {
        float place = Saturate(t) * (colors.Length - 1);
        return Mix(Rgb(colors[(int)place]), Rgb(colors[(int)Ceiling(place)]), place % 1);
    }

    public static Vector2 Polar(float angle, float length = 1) => new Vector2(Cos(angle), Sin(angle)) * length;

    public static float Between(this Random random, float low, float high) => Mix(low, high, random.NextSingle());

    public static float SmoothStep(float from, float to, float value)
    {
        float t = Saturate((value - from) / (to - from));
        return t * t * (3 - (2 * t));
    }

    public static float DistanceToSegment(Vector2 point, Vector2 a, Vector2 b) =>
        Vector2.Distance(point, Vector2.Lerp(a, b, Saturate(Vector2.Dot(point - a, b - a) / Max((b - a).LengthSquared(), 1e-9f))));

    /// <summary>The texels of a square image that lie between two corners.</summary>
    public static IEnumerable<(int X, int Y)> Texels(Vector2 low, Vector2 high, int side)
    {
        for (int y = Math.Max((int)low.Y, 0); y <= Math.Min((int)high.Y + 1, side - 1); y++)
        {
            for (int x = Math.Max((int)low.X, 0); x <= Math.Min((int)high.X + 1, side - 1); x++)
            {
                yield return (x, y);
            }
        }
    }
}
