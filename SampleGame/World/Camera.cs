namespace SampleGame.World;

/// <summary>
/// Looks level across the lake, with its lens shifted down so that upright things stay upright. It drifts after the mouse.
/// </summary>
internal sealed class Camera
{
    private const float Top = 0.27f, Bottom = -0.42f, Near = 1, Far = 60;

    private static readonly Vector3 Rest = new(0, 2.6f, 11);

    private float aspect = 1;

    public Vector3 Eye { get; private set; } = Rest;

    /// <summary>The slopes of the left, bottom, right and top edges.</summary>
    public Vector4 Frustum => new(-aspect * (Top - Bottom) / 2, Bottom, aspect * (Top - Bottom) / 2, Top);

    public Matrix4x4 ViewProjection =>
        Matrix4x4.CreateTranslation(-Eye)
        * Matrix4x4.CreatePerspectiveOffCenter(Frustum.X * Near, Frustum.Z * Near, Bottom * Near, Top * Near, Near, Far);

    public void Follow(Vector2 mouse, float aspectRatio, float seconds)
    {
        aspect = aspectRatio;

        // The narrower the window, the more closely the camera has to follow.
        float closeness = Math.Clamp(1.1f - (aspect * 0.38f), 0.3f, 1);
        Eye = Vector3.Lerp(Rest + new Vector3(mouse.X * closeness, 0, mouse.Y * 0.22f), Eye, MathF.Exp(-2.5f * seconds));
    }
}
