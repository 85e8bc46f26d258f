using AssetPipeline;
using OpenTK.Input;
using SampleGame.Drawing;

namespace SampleGame.Scenes;

/// <summary>One picture in two codecs at equal bytes, split at a line that the player moves.</summary>
internal sealed class PhotoScene(AssetLoader assets, Settings settings) : IScene
{
    private const float CaptionWidth = 230, Gap = 12, SplitSpeed = 0.5f;

    private readonly GpuTexture left = assets.Load(Assets.Pictures.Lake), right = assets.Load(Assets.Pictures.LakeBc1);
    private readonly PanZoom view = new(settings, new(0.3f, 0.43f), 8);

    // As a share of the stage's width.
    private float split = settings.Number("split", 0.5f);

    public string Help => "Left, Right: move the line   Drag: pan   Wheel: zoom";

    public void Update(Input input, float seconds, Rect stage)
    {
        split = Math.Clamp(split + (input.Axis(Key.Left, Key.Right) * SplitSpeed * seconds), 0, 1);
        view.Update(input, stage, new(left.Width, left.Height));
    }

    public void Draw(Canvas canvas, Rect stage)
    {
        Rect whole = view.Target;
        float line = stage.Position.X + (split * stage.Size.X), cut = Math.Clamp((line - whole.Position.X) / whole.Size.X, 0, 1);
        DrawPart(left, new(0, 0, cut, 1));
        DrawPart(right, new(cut, 0, 1 - cut, 1));
        canvas.Fill(new(line - 1, stage.Position.Y, 2, stage.Size.Y), Colors.Text);
        canvas.Caption("left", left, new(line - Gap - CaptionWidth, stage.Position.Y + Gap), CaptionWidth);
        canvas.Caption("right", right, new(line + Gap, stage.Position.Y + Gap), CaptionWidth);

        void DrawPart(GpuTexture texture, Rect part) =>
            canvas.Image(texture, new(whole.Position + (part.Position * whole.Size), part.Size * whole.Size), part);
    }
}
