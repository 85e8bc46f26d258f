using System.Numerics;

namespace SampleGame.Rules;

/// <summary>One round of the game: the mouse catches every firefly, and then takes them to the inn's door.</summary>
internal sealed class Round
{
    public const int FireflyCount = 12;
    public const float MouseRadius = 0.3f, TopSpeed = 2.6f;

    private const float Reach = 0.7f, Agility = 7, TurnRate = 9;

    public Round(int seed)
    {
        var random = new Random(seed);
        Fireflies = [.. Enumerable.Range(0, FireflyCount).Select(_ => new Firefly(random))];
    }

    public IReadOnlyList<Firefly> Fireflies { get; }

    public Vector2 Mouse { get; private set; } = Glade.Start;

    public Vector2 Velocity { get; private set; }

    /// <summary>In radians: 0 faces the camera, and a quarter turn faces right.</summary>
    public float Heading { get; private set; }

    /// <summary>The time taken. It stops at the win.</summary>
    public float Seconds { get; private set; }

    public int Caught => Fireflies.Count(firefly => firefly.IsCaught);

    public bool IsWon { get; private set; }

    /// <param name="steering">Where the player wants to go. A length of 1 or more is full speed.</param>
    public void Advance(Vector2 steering, float seconds)
    {
        Walk(IsWon ? Vector2.Zero : steering / MathF.Max(steering.Length(), 1), seconds);
        foreach (Firefly firefly in Fireflies)
        {
            firefly.Advance(Mouse, seconds);
            firefly.IsCaught |= Vector2.Distance(firefly.At, Mouse) < Reach;
        }

        Seconds += IsWon ? 0 : seconds;
        IsWon |= Caught == FireflyCount && Vector2.Distance(Mouse, Glade.Door) < Reach;
    }

    private void Walk(Vector2 steering, float seconds)
    {
        Velocity = Vector2.Lerp(steering * TopSpeed, Velocity, MathF.Exp(-Agility * seconds));
        Mouse = Glade.Confine(Mouse + (Velocity * seconds), MouseRadius);
        if (steering != Vector2.Zero)
        {
            float turn = MathF.IEEERemainder(MathF.Atan2(steering.X, steering.Y) - Heading, MathF.Tau);
            Heading += turn * (1 - MathF.Exp(-TurnRate * seconds));
        }
    }
}
