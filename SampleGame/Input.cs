using OpenTK.Input;

namespace SampleGame;

/// <summary>What the player has done since the last frame.</summary>
internal sealed class Input
{
    public HashSet<Key> Pressed { get; } = [];

    public HashSet<Key> Held { get; } = [];

    /// <summary>In the canvas's units.</summary>
    public Vector2 Pointer { get; set; }

    /// <summary>How far the pointer moved with the left button down.</summary>
    public Vector2 Drag { get; set; }

    /// <summary>Notches, positive away from the player.</summary>
    public float Wheel { get; set; }

    /// <summary>-1, 0 or 1, by which of two keys is held.</summary>
    public int Axis(Key less, Key more) => (Held.Contains(more) ? 1 : 0) - (Held.Contains(less) ? 1 : 0);

    public void EndFrame()
    {
        Pressed.Clear();
        (Drag, Wheel) = (Vector2.Zero, 0);
    }
}
