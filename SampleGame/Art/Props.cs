using SampleGame.Rules;

namespace SampleGame.Art;

/// <summary>The game's models other than the inn. Each stands on the origin and faces +z.</summary>
internal static class Props
{
    private static readonly Paint Wood = new(p => Rgb(0x8C6448) * (1 + (0.3f * Noise.Fractal(p * new Vector2(14, 1.5f), 3)))),
        Iron = Paint.Of(0x382C30);
    private static readonly Paint Flame = Paint.Of(0xF89030, 0xFFD878, 0xF88828) with { Glows = true };

    private static readonly Vector2[] Lilies =
    [
        new(-6, -9), new(-7.2f, -10.4f), new(-7.9f, -13), new(-6.3f, -12),
        new(0.1f, -9), new(1.1f, -10.6f), new(2, -12.6f), new(-0.3f, -11.5f),
    ];

    public static Sculpture Mouse()
    {
        Paint fur = Paint.Of(0xC8A890, 0xD8BCA0, 0xF8ECDC), pink = Paint.Of(0xF4A09C),
            cloak = Paint.Of(0x4888C0, 0x3870B0, 0x2C5898), scarf = Paint.Of(0xF8B838), eye = Paint.Of(0x181420);
        var mouse = new Sculpture(16);
        mouse.Lathe(cloak, 20, 8, t => new(0.1f + (0.22f * Sin(t * 1.7f)), 0.7f - (0.6f * t)));
        mouse.Ball(scarf, new(0, 0.64f, 0.01f), new(0.21f, 0.07f, 0.21f));
        mouse.Tube(scarf, 0.045f, 6, t => new(0.1f + (0.16f * t), 0.64f - (0.12f * t) + (0.03f * Sin(t * 7)), -0.12f - (0.3f * t)));
        mouse.Ball(fur, new(0, 0.86f, 0.03f), new(0.245f, 0.22f, 0.24f), 18);
        mouse.Ball(fur, new(0, 0.81f, 0.2f), new(0.125f, 0.1f, 0.19f));
        mouse.Ball(pink, new(0, 0.83f, 0.39f), new(0.04f), 9);
        mouse.Tube(
            pink,
            0.02f,
            14,
            t => new(0.12f * Sin(t * 4), 0.16f + (0.4f * t * t * t) - (0.05f * Sin(t * 5)), -0.26f - (0.46f * Sin(t * 2))),
            5);
        foreach (int side in (int[])[-1, 1])
        {
            mouse.Ball(fur, new(side * 0.23f, 1.1f, -0.03f), new(0.17f, 0.18f, 0.04f), 15, side * 0.35f);
            mouse.Ball(pink, new(side * 0.24f, 1.1f, -0.005f), new(0.125f, 0.135f, 0.03f), 15, side * 0.35f);
            mouse.Ball(eye, new(side * 0.12f, 0.92f, 0.215f), new(0.034f, 0.044f, 0.03f), 9);
            mouse.Ball(pink, new(side * 0.13f, 0.04f, 0.14f), new(0.07f, 0.05f, 0.14f), 9);
            mouse.Ball(Flame, new((side * 0.12f) + 0.012f, 0.936f, 0.24f), new(0.009f), 6);
            Vector3 paw = side > 0 ? new(0.29f, 0.52f, 0.26f) : new(-0.31f, 0.38f, 0.14f);
            mouse.Rod(cloak, 0.06f, new(side * 0.15f, 0.57f, 0.02f), paw);
            mouse.Ball(pink, paw + new Vector3(side * 0.015f, 0, 0.03f), new(0.055f), 9);
            Array.ForEach(
                [0.04f, -0.04f],
                rise => mouse.Rod(fur, 0.004f, new(side * 0.06f, 0.81f, 0.32f), new(side * 0.33f, 0.81f + rise, 0.33f), 3));
        }

        mouse.Tube(Wood, 0.019f, 10, t => new(0.29f + (0.31f * t * t), 0.25f + (1.1f * Sin(t * 1.85f)), 0.28f + (0.32f * t * t)), 5);
        Lantern(mouse, Glade.Lantern, 0.12f);
        return mouse;
    }

    public static Sculpture Mushroom()
    {
        var mushroom = new Sculpture(256);
        mushroom.Lathe(new(Cap), 28, 10, t => new(Sin(t * 1.8f), 1.45f + (0.62f * Cos(t * 1.8f))));
        mushroom.Lathe(
            new(p => Rgb(0xF0D0A0) * (0.85f + (0.15f * Sin(p.X * Tau * 28)))),
            28,
            1,
            t => new(Mix(Sin(1.8f), 0.15f, t), Mix(1.45f + (0.62f * Cos(1.8f)), 1.5f, t)));
        Paint stem = Paint.Of(0xD8BC98, 0xF8ECD0, 0xC8B490);
        mushroom.Lathe(stem, 14, 6, t => new(0.19f + (0.13f * Sin(t * t * 2.2f)), 1.5f - (1.6f * t)));
        mushroom.Lathe(stem, 14, 2, t => new(0.19f + (0.14f * t * t), 1.14f - (0.18f * t)));
        return mushroom;
    }

    /// <summary>The jetty, the garland, the stones, the lilies and the inn's fittings, in their places in the glade.</summary>
    public static Sculpture Scenery()
    {
        var scenery = new Sculpture(64);
        AddJetty(scenery);
        scenery.Rod(Wood, 0.055f, Glade.Garland(0) + new Vector3(0, 0.15f, 0), Glade.Garland(0) with { Y = 0 } + new Vector3(0.1f, 0, 0));
        scenery.Tube(Iron, 0.011f, 18, Glade.Garland, 4);
        foreach (Vector3 lamp in Glade.Lamps)
        {
            scenery.Ball(Flame, lamp, new(0.055f, 0.07f, 0.055f), 8);
        }

        var random = new Random(4);
        var stone = new Paint(p => Ramp(p.Y + (0.2f * Noise.Fractal(p * 7, 3)), 0x789060, 0x908C98, 0x646478, 0x484860));
        foreach (float x in (float[])[-7.4f, -6.2f, -5.6f, -4.3f, -3.8f, -0.6f, -0.1f, 0.9f, 1.5f])
        {
            float size = random.Between(0.18f, 0.45f);
            scenery.Ball(
                stone,
                new(x, 0.02f, random.Between(-0.2f, 0.2f) - Glade.Inland(new(x, 0))),
                new(size * 1.3f, size * 0.8f, size),
                9,
                random.Between(0, Tau));
        }

        Paint pad = Paint.Of(0x50985C, 0x28543C), petal = Paint.Of(0xFFE0EC, 0xF078A8);
        foreach ((int i, Vector2 at) in Lilies.Index())
        {
            scenery.Ball(pad, at.Raised(), new Vector3(1, 0.07f, 1) * random.Between(0.35f, 0.55f));
            for (int turn = 0; i % 2 == 0 && turn < 6; turn++)
            {
                scenery.Lathe(
                    petal,
                    4,
                    3,
                    t => new(0.05f * Sin(t * PI), 0.24f * (1 - t)),
                    Matrix4x4.CreateFromYawPitchRoll(turn * Tau / 6, 0.7f, 0) * Matrix4x4.CreateTranslation(at.Raised()));
            }
        }

        AddFittings(scenery);
        return scenery;
    }

    private static void AddJetty(Sculpture scenery)
    {
        for (int plank = 0; plank < 13; plank++)
        {
            float skew = 0.06f * Noise.White(plank, 1);
            scenery.Frame = Matrix4x4.CreateScale(1, 0.25f, 1)
                * Matrix4x4.CreateTranslation(Glade.Jetty.Raised(0.24f) + new Vector3(skew, 0, 0.2f - (plank * 0.26f)));
            scenery.Rod(Wood, 0.16f, new(-0.55f, 0, 0), new(0.5f, skew, 0), 4);
            scenery.Frame = Matrix4x4.CreateTranslation(Glade.Jetty.Raised() + new Vector3(0, 0, 0.2f - (plank * 0.26f)));
            foreach (float side in plank % 4 == 0 ? [-0.55f, 0.55f] : Array.Empty<float>())
            {
                scenery.Rod(Wood, 0.06f, new(side + skew, 0.55f + skew, 0), new(side, -0.05f, 0));
            }
        }

        scenery.Frame = Matrix4x4.Identity;
    }

    private static void AddFittings(Sculpture scenery)
    {
        foreach (Matrix4x4 window in Glade.Windows)
        {
            scenery.Frame = Matrix4x4.CreateRotationX(PI / 2) * window;
            scenery.Lathe(Wood, 18, 4, t => new(1 + (0.25f * Sin(t * 2.2f)), (0.3f * Sin(t * PI)) - (t * t * t * 3)));
            scenery.Frame = window;
            scenery.Ball(Flame, default, new(1.05f, 1.05f, 0.1f));
            scenery.Rod(Iron, 0.08f, new(-1, 0, 0.12f), new(1, 0, 0.12f), 4);
            scenery.Rod(Iron, 0.08f, new(0, -1, 0.12f), new(0, 1, 0.12f), 4);
        }

        scenery.Frame = Matrix4x4.CreateTranslation(Glade.Chimney);
        scenery.Tube(Wood, 0.14f, 4, t => new(-0.25f * t * t, -1.1f * t, 0));
        scenery.Lathe(Iron, 10, 1, t => new(0.26f * t, 0.18f - (0.2f * t)));
    }

    private static void Lantern(Sculpture model, Vector3 centre, float radius)
    {
        model.Ball(Flame, centre, new(radius, radius * 1.15f, radius));
        model.Lathe(Iron, 10, 1, t => new Vector2(0.9f * t, 1.5f - (0.65f * t)) * radius, Matrix4x4.CreateTranslation(centre));
        model.Rod(Iron, radius * 0.5f, centre - (Vector3.UnitY * radius), centre - (Vector3.UnitY * radius * 1.25f));
        model.Rod(Iron, 0.008f, centre + (Vector3.UnitY * radius * 2.4f), centre, 4);
    }

    private static Vector3 Cap(Vector2 p)
    {
        Vector2 fromAbove = Polar(p.X * Tau, p.Y);
        float spot = Enumerable.Range(0, 26).Min(i =>
            Vector2.Distance(fromAbove, Polar(i * 2.4f, 0.175f * Sqrt(i + 0.8f))) - 0.04f - (0.04f * Noise.White(i, 3)));
        return Mix(Ramp(p.Y, 0xF2622E, 0xD8402C, 0xB81E28), Rgb(0xFFF4DC), SmoothStep(0.004f, -0.004f, spot));
    }
}
