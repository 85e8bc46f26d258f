using System.Numerics;
using SampleGame.Rules;

namespace AssetPipeline.Tests.Sample;

public sealed class RulesTests
{
    private const float Frame = 1 / 60f;

    [Theory]
    [InlineData(Frame)]
    [InlineData(0.15f)]
    public void The_autopilot_wins_every_round_within_a_minute_at_any_frame_rate(float step)
    {
        Assert.All(Enumerable.Range(0, 40), seed =>
        {
            var round = new Round(seed);
            while (!round.IsWon && round.Seconds < 60)
            {
                round.Advance(Autopilot.Steer(round), step);
            }

            Assert.True(round.IsWon, $"Seed {seed} is stuck at {round.Mouse} with {round.Caught} caught.");
            Assert.Equal(Round.FireflyCount, round.Caught);
        });
    }

    [Fact]
    public void The_door_does_not_end_a_round_with_fireflies_left()
    {
        var round = new Round(1);

        Repeat(5, () => round.Advance(Glade.Door - round.Mouse, Frame));

        Assert.InRange(Vector2.Distance(round.Mouse, Glade.Door), 0, 0.2f);
        Assert.False(round.IsWon);
    }

    [Fact]
    public void The_mouse_stays_in_the_glade_and_out_of_the_lake_and_the_inn()
    {
        Assert.All(Enumerable.Range(0, 24), direction =>
        {
            var round = new Round(1);
            Repeat(6, () =>
            {
                round.Advance(new(MathF.Cos(direction * MathF.Tau / 24), MathF.Sin(direction * MathF.Tau / 24)), Frame);
                Assert.Equal(Vector2.Clamp(round.Mouse, Glade.Min, Glade.Max), round.Mouse);
                Assert.True(
                    Glade.Inland(round.Mouse) > 0 && Vector2.Distance(round.Mouse, Glade.Inn.At) > Glade.Inn.StemRadius, $"{round.Mouse}");
            });
        });
    }

    [Fact]
    public void A_diagonal_is_no_faster()
    {
        var round = new Round(1);

        Repeat(1, () => round.Advance(new(1, -1), Frame));

        Assert.Equal(Round.TopSpeed, round.Velocity.Length(), 0.01f);
    }

    [Fact]
    public void Steering_takes_the_mouse_from_the_autopilot_until_the_player_is_idle()
    {
        var session = new Session(1);
        Assert.True(session.PlaysItself);

        session.Advance(Vector2.UnitX, Frame);
        Repeat(Session.IdleSeconds - 1, () => session.Advance(Vector2.Zero, Frame));
        Assert.InRange(Vector2.Distance(session.Round.Mouse, Glade.Start), 0.001f, 0.1f);

        Repeat(2, () => session.Advance(Vector2.Zero, Frame));
        Assert.InRange(Vector2.Distance(session.Round.Mouse, Glade.Start), 0.5f, 3);
    }

    [Fact]
    public void A_win_stops_the_clock_and_a_restart_keeps_the_best_time()
    {
        var session = new Session(1);
        Repeat(60, () => session.Advance(Autopilot.Steer(session.Round) + new Vector2(1e-3f), Frame));
        float seconds = session.Round.Seconds;

        session.Restart();

        Assert.InRange(seconds, 5, 55);
        Assert.Equal((seconds, 0, 0f, Glade.Start), (session.Best.Value, session.Round.Caught, session.Round.Seconds, session.Round.Mouse));
    }

    [Fact]
    public void The_autopilot_starts_again_after_a_win_and_sets_no_record()
    {
        var session = new Session(1);
        Round first = session.Round;

        Repeat(60, () => session.Advance(Vector2.Zero, Frame));

        Assert.True(first.IsWon);
        Assert.NotSame(first, session.Round);
        Assert.Null(session.Best);
    }

    private static void Repeat(float seconds, Action frame)
    {
        for (int i = 0; i < seconds / Frame; i++)
        {
            frame();
        }
    }
}
