using System.Numerics;

namespace SampleGame.Rules;

/// <summary>One round after another. The autopilot has the mouse until the player steers, and takes it back from an idle player.</summary>
internal sealed class Session(int firstSeed)
{
    public const float IdleSeconds = 8, CheerSeconds = 4;

    // A longer step could carry the mouse past a firefly.
    private const float LongestStep = 0.15f;

    private int seed = firstSeed;
    private float idle = IdleSeconds, cheered;
    private bool assisted;

    public Round Round { get; private set; } = new(firstSeed);

    /// <summary>The shortest round that the player has won alone, in seconds.</summary>
    public float? Best { get; private set; }

    public bool PlaysItself => idle >= IdleSeconds;

    /// <summary>Gives the player a new round.</summary>
    public void Restart()
    {
        idle = 0;
        NextRound();
    }

    public void Advance(Vector2 steering, float seconds)
    {
        seconds = MathF.Min(seconds, LongestStep);
        idle = steering == Vector2.Zero ? idle + seconds : 0;
        assisted |= PlaysItself;
        Round.Advance(PlaysItself ? Autopilot.Steer(Round) : steering, seconds);
        if (Round.IsWon)
        {
            Best = assisted ? Best : MathF.Min(Best ?? float.MaxValue, Round.Seconds);
            cheered += seconds;
        }

        if (PlaysItself && cheered > CheerSeconds)
        {
            NextRound();
        }
    }

    private void NextRound() => (Round, cheered, assisted) = (new(++seed), 0, false);
}
