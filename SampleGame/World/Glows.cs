using SampleGame.Rules;
using static SampleGame.Assets.ShaderBlocks;

namespace SampleGame.World;

/// <summary>What shines in the glade: the light that it casts, and the halo around it.</summary>
internal static class Glows
{
    private static readonly Vector3 Flame = new(1, 0.52f, 0.16f), Lime = new(0.8f, 0.95f, 0.25f);

    /// <summary>The lamps, and then the fireflies from the nearest to the mouse. A shader takes as many as it has room for.</summary>
    public static IEnumerable<Light> Lights(Round round, Vector3 lantern) =>
    [
        new() { Position = lantern, Color = new Vector3(1, 0.62f, 0.24f) * (2.4f + (round.Caught * 0.12f)) },
        new() { Position = Glade.Door.Raised(1.3f) + new Vector3(-0.4f, 0, 0.9f), Color = Flame * (round.IsWon ? 6 : 2.6f) },
        new() { Position = Glade.Garland(0.6f), Color = Flame * 2.2f },
        .. round.Fireflies.Where(firefly => !firefly.IsCaught).OrderBy(firefly => Vector2.Distance(firefly.At, round.Mouse))
            .Select(firefly => new Light { Position = firefly.At.Raised(firefly.Height), Color = Lime * 0.45f }),
    ];

    public static IEnumerable<Billboard> Halos(Round round, Vector3 lantern, float time) =>
    [
        new(lantern, 1.2f + (round.Caught * 0.04f), Flame * 0.95f, 0.25f),
        .. Glade.Lamps.Select(lamp => new Billboard(lamp, 0.45f, Flame * 0.9f, 0)),
        .. Glade.Windows.Select(window => new Billboard(window.Translation, 1.1f, Flame * 0.55f, 0)),
        .. round.Fireflies.Select((firefly, i) => firefly.IsCaught
            ? new Billboard(firefly.At.Raised(firefly.Height + 0.3f), 0.27f, new(1, 0.8f, 0.25f), 1)
            : new Billboard(firefly.At.Raised(firefly.Height), 0.52f + (0.07f * MathF.Sin((time * 4) + i)), Lime, 1)),
        .. Enumerable.Range(0, 46).Select(i => Mote(i, time)),
    ];

    /// <summary>Puffs that rise from the inn's chimney, swell and fade.</summary>
    public static IEnumerable<Billboard> Smoke(float time) => Enumerable.Range(0, 5)
        .Select(i => ((time * 0.1f) + (i / 5f)) % 1)
        .Select(age => new Billboard(
        Glade.Chimney + new Vector3(1.5f * age * age, 0.2f + (1.3f * age), 0),
        0.2f + (0.7f * age),
        new(1, 0.75f, 0.75f),
        0.4f * MathF.Sin(age * MathF.PI) * (1 - age)));

    // Pollen that catches the sun.
    private static Billboard Mote(int index, float time)
    {
        float Wave(float rate, float speed) => MathF.Sin((index * index * rate) + (time * speed));
        return new(
            new(9 * Wave(1.7f, 0.02f), 1.1f + (0.8f * Wave(2.9f, 0.13f)), 5 * Wave(4.3f, 0.017f)),
            0.09f,
            Flame * 0.5f,
            0.35f + (0.3f * Wave(0.7f, 1.1f)));
    }
}
