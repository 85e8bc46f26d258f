using System.Numerics;

namespace SampleGame.Rules;

/// <summary>The level, seen from above: x is to the right and y is towards the camera. The art is painted from the same plan.</summary>
internal static class Glade
{
    /// <summary>Where the mouse can walk, unless water or a stem is in the way.</summary>
    public static readonly Vector2 Min = new(-6, -5), Max = new(6, 3.4f);

    /// <summary>The part of the world that the ground and the minimap cover, as left, far, width and depth.</summary>
    public static readonly Vector4 GroundArea = new(-21, -12, 42, 18), MapArea = new(-8, -7.2f, 16, 12);

    public static readonly Vector2 Start = new(-0.4f, 2.4f), Door = new(3.3f, -0.9f), Jetty = new(-2.3f, -3.3f);

    public static readonly Toadstool Inn = new(new(4, -2.5f), 2.1f, 0);

    public static readonly Toadstool[] Toadstools =
    [
        new(new(-4.5f, 1.2f), 0.86f, 0.16f), new(new(-3.6f, 2), 0.5f, -0.22f), new(new(-4.1f, 2.9f), 0.3f, 0.1f),
        new(new(4.9f, 1.7f), 0.6f, -0.2f), new(new(4, 2.6f), 0.36f, 0.2f), new(new(2.6f, 3.7f), 0.22f, -0.1f),
        new(new(6.9f, -1.6f), 1.05f, -0.18f), new(new(2.1f, -2.9f), 0.34f, 0.25f),
        new(new(-6.2f, -2.8f), 0.7f, -0.12f), new(new(-7.6f, 0.2f), 1.1f, 0.1f), new(new(8.2f, 1.4f), 0.8f, 0.1f),
    ];

    /// <summary>The foot of each pine, and its height.</summary>
    public static readonly (Vector2 At, float Height)[] Pines =
    [
        (new(-9, -3.6f), 7.8f),
        (new(-11.4f, -6.6f), 7.4f),
        (new(-8.7f, -6.4f), 4.6f),
        (new(-12.6f, -3.6f), 9.6f),
        (new(-15, -7), 9),
        (new(-18, -5), 10),
        (new(9.6f, -5), 8.4f),
        (new(8.6f, -8), 6.6f),
        (new(11.8f, -7.6f), 8),
        (new(13, -3.8f), 9.6f),
        (new(15.4f, -7), 9),
        (new(18, -5), 10),
    ];

    public static readonly Vector2[][] Paths =
    [
        [new(-1.4f, 10), new(-1.2f, 5), new(-0.7f, 3), new(0.3f, 1.6f), new(1.9f, 0.6f), Door],
        [new(-0.3f, 2.2f), new(-0.9f, 0.4f), new(-1.9f, -1.2f), Jetty],
    ];

    /// <summary>Where the inn's model goes. It is sunk to hide the lawn that it comes with.</summary>
    public static readonly Matrix4x4 InnPlacement =
        Matrix4x4.CreateScale(Inn.Size) * Matrix4x4.CreateFromYawPitchRoll(-0.42f, -0.07f, -0.045f)
            * Matrix4x4.CreateTranslation(Inn.At.Raised(-0.24f));

    /// <summary>Each takes a disc of radius 1 that faces +z to a window of the inn.</summary>
    public static readonly Matrix4x4[] Windows =
    [
        Window(-0.72f, 0.66f, 0.575f, 0.1f),
        Window(0.72f, 0.66f, 0.575f, 0.1f),
        Window(-0.12f, 1.72f, 1.12f, 0.12f),
    ];

    /// <summary>Where the lantern hangs in the mouse's model.</summary>
    public static readonly Vector3 Lantern = new(0.6f, 1.02f, 0.6f);

    public static readonly Vector3 Chimney = Inn.At.Raised(4.65f) + new Vector3(1.6f, 0, -0.2f);

    /// <summary>The top of the post by the jetty, and the hook on the inn, in space. A garland of lamps hangs between them.</summary>
    private static readonly Vector3 Post = new(-1.1f, 2.15f, -3), Hook = new(2.1f, 2.8f, -2.4f);

    /// <param name="share">From 0 at the post to 1 at the inn.</param>
    public static Vector3 Garland(float share) => Vector3.Lerp(Post, Hook, share) - (Vector3.UnitY * 2.2f * share * (1 - share));

    public static IEnumerable<Vector3> Lamps => Enumerable.Range(1, 8).Select(i => Garland(i / 9f) - (Vector3.UnitY * 0.09f));

    /// <summary>How far a place is from the lake. It is negative in the water.</summary>
    public static float Inland(Vector2 at)
    {
        float bay = 1.7f * MathF.Exp(-(at.X + 2.2f) * (at.X + 2.2f) / 9), headlands = 5 * (1 - MathF.Exp(-MathF.Pow((at.X + 1) / 9, 4)));
        return at.Y + 5.2f - bay + headlands + (0.2f * MathF.Sin(at.X * 1.4f));
    }

    public static float DistanceToPath(Vector2 at) => Paths.Min(path => path.Zip(path.Skip(1)).Min(leg =>
    {
        Vector2 along = leg.Second - leg.First;
        return Vector2.Distance(at, leg.First + (along * Math.Clamp(Vector2.Dot(at - leg.First, along) / along.LengthSquared(), 0, 1)));
    }));

    /// <summary>Moves a round body out of the stems, the water and the woods.</summary>
    public static Vector2 Confine(Vector2 at, float radius)
    {
        foreach (Toadstool toadstool in Toadstools.Append(Inn))
        {
            Vector2 offset = at - toadstool.At;
            float least = radius + toadstool.StemRadius;
            at = offset.Length() < least ? toadstool.At + (offset.Direction(Vector2.UnitY) * least) : at;
        }

        at = Vector2.Clamp(at, Min, Max);
        return at with { Y = at.Y + MathF.Max(radius - Inland(at), 0) };
    }

    public static Vector2 Direction(this Vector2 offset, Vector2 otherwise = default) =>
        offset == Vector2.Zero ? otherwise : Vector2.Normalize(offset);

    /// <summary>The point in space that is <paramref name="height"/> above a place.</summary>
    public static Vector3 Raised(this Vector2 at, float height = 0) => new(at.X, height, at.Y);

    private static Matrix4x4 Window(float angle, float height, float outwards, float radius) =>
        Matrix4x4.CreateScale(radius) * Matrix4x4.CreateTranslation(0, height, outwards) * Matrix4x4.CreateRotationY(angle) * InnPlacement;
}

/// <param name="Size">About the radius of its cap, and half its height.</param>
/// <param name="Lean">In radians, to the left.</param>
internal readonly record struct Toadstool(Vector2 At, float Size, float Lean)
{
    public float StemRadius => Size * (Size > 2 ? 0.6f : 0.3f);
}
