using SixLabors.ImageSharp.Formats.Png;

namespace SampleGame.Art;

/// <summary>The game's small pictures.</summary>
internal static class Trinkets
{
    private static readonly string[] Firefly =
    [
        "...k...k...",
        "....k.k....",
        "....hhh....",
        ".ww.hhh.ww.",
        "wwwwhhhwwww",
        "wwwwyyywwww",
        ".wwyYYYyww.",
        "...yYYYy...",
        "...yYYYy...",
        "....yyy....",
        "...........",
    ];

    /// <summary>A firefly in pixel art: lit, and then as an empty slot.</summary>
    public static Picture Icons() => new(24, 12, PngColorType.RgbWithAlpha, (x, y) => (Firefly.ElementAtOrDefault(y) ?? "")
        .ElementAtOrDefault(x % 12) switch
    {
        '.' or '\0' => Vector4.Zero,
        _ when x >= 12 => new(Rgb(0xB8B0E0), 0.3f),
        'w' => new(Rgb(0xC8D8F8), 1),
        'y' => new(Rgb(0xFFC040), 1),
        'Y' => new(Rgb(0xFFF8B0), 1),
        _ => new(Rgb(0xD08858), 1),
    });

    /// <summary>The mouse's portrait, in a round frame.</summary>
    public static Picture Portrait()
    {
        var sheet = new Cutout(128, 128) { Frame = new(64, 0, 0, -64, 64, 64) };
        sheet.Dot(default, 0.98f, Rgb(0xE8C8A0));
        Ball(default, 0.92f, 0x3C4484, 0xF48C78);
        sheet.Stroke(new(-0.42f, -0.5f), new(0.84f, -0.6f), new(0, 0.6f), 0.15f, Rgb(0xE89828), Rgb(0xFFCC50), leaf: true);
        foreach (int side in (int[])[-1, 1])
        {
            Ball(new(side * 0.42f, 0.32f), 0.32f, 0xB89478, 0xD8BCA0);
            Ball(new(side * 0.43f, 0.31f), 0.22f, 0xD87C84, 0xF8B0A8);
        }

        Ball(new(0, -0.14f), 0.46f, 0xC8A890, 0xFFF0DC);
        Ball(new(0, -0.3f), 0.075f, 0xD86C78, 0xF8A0A0);
        foreach (int side in (int[])[-1, 1])
        {
            sheet.Dot(new(side * 0.19f, -0.09f), 0.07f, Rgb(0x181420));
            sheet.Dot(new((side * 0.19f) - 0.02f, -0.06f), 0.022f, Vector3.One);
            Array.ForEach(
                [0.04f, -0.1f],
                rise => sheet.Stroke(new(side * 0.2f, -0.31f), new(side * 0.46f, rise), default, 0.011f, Rgb(0x705850), Vector3.One));
        }

        return sheet.ToPicture();

        void Ball(Vector2 centre, float radius, int rim, int middle)
        {
            for (float t = 0; t < 1; t += 0.03f)
            {
                sheet.Dot(centre - new Vector2(0, radius * t * 0.6f), radius * (1 - t), Ramp(t * 1.3f, rim, middle));
            }
        }
    }

    /// <summary>The normals of a sum of waves, each of which fits the tile a whole number of times.</summary>
    public static Picture Ripples()
    {
        var random = new Random(8);
        (Vector2 Cycles, float Phase)[] waves =
            [.. Enumerable.Range(0, 40).Select(_ => (new Vector2(random.Next(-6, 7), random.Next(2, 13)), random.Between(0, Tau)))];
        return new(128, 128, PngColorType.Rgb, (x, y) =>
        {
            Vector2 slope = waves.Aggregate(
                Vector2.Zero,
                (sum, wave) =>
                    sum + (Vector2.Normalize(wave.Cycles) * Cos((Vector2.Dot(wave.Cycles, new(x, y)) * Tau / 128) + wave.Phase)));
            return new((Vector3.Normalize(new(slope * 0.08f, 1)) + Vector3.One) / 2, 1);
        });
    }
}
