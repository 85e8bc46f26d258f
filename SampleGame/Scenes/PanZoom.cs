using SampleGame.Drawing;

namespace SampleGame.Scenes;

/// <summary>A view of an image that follows drags and the wheel. Its settings are <c>x</c>, <c>y</c> and <c>zoom</c>.</summary>
internal sealed class PanZoom(Settings settings, Vector2 firstFocus, float firstZoom)
{
    // The texture coordinates in the middle of the stage.
    private Vector2 focus = new(settings.Number("x", firstFocus.X), settings.Number("y", firstFocus.Y));

    // At 1 the image just fits the stage.
    private float zoom = settings.Number("zoom", firstZoom);

    /// <summary>Where to draw the whole image.</summary>
    public Rect Target { get; private set; }

    public void Update(Input input, Rect stage, Vector2 imageSize)
    {
        Vector2 fitted = stage.Fit(imageSize).Size, pointer = input.Pointer - stage.Center;
        float before = Limit(zoom);
        zoom = Limit(before * MathF.Pow(1.25f, input.Wheel));

        // The texel under the pointer stays under it.
        focus += (((pointer - input.Drag) / before) - (pointer / zoom)) / fitted;
        focus = Vector2.Clamp(focus, Vector2.Zero, Vector2.One);
        Target = new(stage.Center - (focus * fitted * zoom), fitted * zoom);
    }

    private static float Limit(float zoom) => Math.Clamp(zoom, 0.25f, 256);
}
