namespace SampleGame.Drawing;

/// <summary>
/// Chooses how many pixels to draw by the time that frames take: fewer on a software driver, and on a GPU more, for smooth edges.
/// </summary>
internal sealed class DynamicResolution
{
    // In frames. One slow frame means nothing, and a rise should be rare, as it may have to be taken back.
    private const int SlowStreak = 3, FastStreak = 90;

    private static readonly float[] Scales = [0.4f, 0.5f, 0.7f, 1, 1.5f, 2];

    private int step = Array.IndexOf(Scales, 1), slow, fast;

    /// <summary>The picture's width, as a multiple of the window's.</summary>
    public float Scale => Scales[step];

    public void Observe(float frameSeconds)
    {
        slow = frameSeconds > (Scale > 1 ? 1 / 45f : 1 / 15f) ? slow + 1 : 0;
        fast = frameSeconds < (Scale < 1 ? 1 / 35f : 1 / 55f) ? fast + 1 : 0;
        if (slow == SlowStreak || fast == FastStreak)
        {
            step = Math.Clamp(step + (slow > 0 ? -1 : 1), 0, Scales.Length - 1);
            slow = fast = 0;
        }
    }
}
