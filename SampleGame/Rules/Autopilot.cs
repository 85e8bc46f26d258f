using System.Numerics;

namespace SampleGame.Rules;

/// <summary>Plays the game while the player does not.</summary>
internal static class Autopilot
{
    private const float Pace = 0.8f, Berth = 0.75f;

    public static Vector2 Steer(Round round)
    {
        Vector2 goal = round.Fireflies.Where(firefly => !firefly.IsCaught).Select(firefly => firefly.At)
            .DefaultIfEmpty(Glade.Door).MinBy(at => Vector2.Distance(at, round.Mouse));
        Vector2 ahead = (goal - round.Mouse).Direction();

        // Follows the edge of a stem that stands in the way.
        foreach (Toadstool toadstool in Glade.Toadstools.Append(Glade.Inn))
        {
            Vector2 toStem = toadstool.At - round.Mouse, edge = new Vector2(-toStem.Y, toStem.X).Direction();
            if (toStem.Length() < toadstool.StemRadius + Berth && Vector2.Dot(ahead, toStem.Direction()) > 0.5f)
            {
                return edge * (Vector2.Dot(edge, ahead) < 0 ? -Pace : Pace);
            }
        }

        return ahead * Pace;
    }
}
