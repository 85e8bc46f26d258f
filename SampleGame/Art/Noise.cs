namespace SampleGame.Art;

internal static class Noise
{
    private static readonly Vector2[] Gradients = [.. Enumerable.Range(0, 64).Select(i => Polar(i * Tau / 64, 1.5f))];

    /// <summary>White noise from 0 to 1.</summary>
    public static float White(int x, int y) => (Hash(x, y) >> 8) / 16777216f;

    /// <summary>Gradient noise from about -1 to 1, with features one unit apart.</summary>
    public static float Smooth(Vector2 p)
    {
        int x = (int)Floor(p.X), y = (int)Floor(p.Y);
        float u = p.X - x, v = p.Y - y, across = Fade(u);
        return Mix(
            Mix(Slope(x, y, u, v), Slope(x + 1, y, u - 1, v), across),
            Mix(Slope(x, y + 1, u, v - 1), Slope(x + 1, y + 1, u - 1, v - 1), across),
            Fade(v));
    }

    public static float Fractal(Vector2 p, int octaves, float gain = 0.5f)
    {
        float sum = 0;
        for (float weight = 0.6f; octaves-- > 0; weight *= gain, p = NextOctave(p))
        {
            sum += weight * Smooth(p);
        }

        return sum;
    }

    /// <summary>Sharp crests, rough on top and smooth in the valleys, from 0 to about 1.</summary>
    public static float Ridges(Vector2 p, int octaves)
    {
        float sum = 0, roughness = 1;
        for (float weight = 0.55f; octaves-- > 0; weight *= 0.5f, p = NextOctave(p))
        {
            float crest = 1 - Abs(Smooth(p));
            sum += weight * roughness * crest * crest;
            roughness = Mix(roughness, Saturate(crest * crest * 1.4f), 0.6f);
        }

        return sum;
    }

    // Turned, so that the lattices of the octaves do not line up.
    private static Vector2 NextOctave(Vector2 p) => new((1.62f * p.X) - (1.21f * p.Y) + 7.3f, (1.21f * p.X) + (1.62f * p.Y) + 1.9f);

    private static float Fade(float t) => t * t * t * ((t * ((t * 6) - 15)) + 10);

    private static float Slope(int x, int y, float u, float v)
    {
        Vector2 gradient = Gradients[Hash(x, y) >> 26];
        return (gradient.X * u) + (gradient.Y * v);
    }

    private static uint Hash(int x, int y)
    {
        uint hash = ((uint)x * 0x9E3779B1) + ((uint)y * 0x85EBCA77) + 0x51ED27;
        hash = (hash ^ (hash >> 15)) * 0x2C1B3C6D;
        return (hash ^ (hash >> 13)) * 0x297A2D39;
    }
}
