using System.Numerics;

namespace SampleGame.Rules;

/// <summary>Wanders about its home, and shies away from the mouse, though never as fast as the mouse can run.</summary>
internal sealed class Firefly
{
    private const float ShyWithin = 1.8f, FleeSpeed = 1.5f, Clearance = 0.5f;

    private readonly Vector2 home;
    private float phase;

    public Firefly(Random random)
    {
        do
        {
            home = Glade.Confine(Glade.Min + ((Glade.Max - Glade.Min) * new Vector2(random.NextSingle(), random.NextSingle())), Clearance);
        }
        while (Vector2.Distance(home, Glade.Start) < ShyWithin || IsHidden(home));

        (At, phase) = (home, random.NextSingle() * 100);
    }

    public Vector2 At { get; private set; }

    public float Height => 0.95f + (0.25f * MathF.Sin(phase * 1.7f));

    public bool IsCaught { get; set; }

    /// <summary>A caught firefly circles the mouse.</summary>
    public void Advance(Vector2 mouse, float seconds)
    {
        phase += seconds;
        if (IsCaught)
        {
            At = Vector2.Lerp(mouse + (new Vector2(MathF.Cos(phase * 2), MathF.Sin(phase * 2)) * 0.8f), At, MathF.Exp(-4 * seconds));
            return;
        }

        Vector2 wander = home + (new Vector2(MathF.Sin(phase * 0.9f), MathF.Cos(phase * 0.6f)) * 0.7f) - At;
        Vector2 velocity = Vector2.Distance(At, mouse) < ShyWithin ? (At - mouse).Direction() * FleeSpeed : wander * 0.6f;
        At = Glade.Confine(At + (velocity * seconds), Clearance);
    }

    private static bool IsHidden(Vector2 at) => at.Y < Glade.Inn.At.Y && at.X > Glade.Inn.At.X - Glade.Inn.Size;
}
