using AssetPipeline;
using OpenTK.Input;
using SampleGame.Drawing;

namespace SampleGame.Scenes;

/// <summary>One large map, built twice. The same shader draws either.</summary>
internal sealed class MapScene(AssetLoader assets, Settings settings) : IScene
{
    private const float CaptionWidth = 230, Border = 3;

    private readonly GpuTexture[] maps = [assets.Load(Assets.Maps.Valley), assets.Load(Assets.Maps.ValleyBc1)];
    private readonly PanZoom view = new(settings, new(0.31f, 0.75f), 4);
    private int shown = settings.Choice("codec", ["Runs", "BC1"], "Runs");

    public string Help => $"Space: switch to {maps[1 - shown].Compression}   Drag: pan   Wheel: zoom";

    public void Update(Input input, float seconds, Rect stage)
    {
        shown = input.Pressed.Contains(Key.Space) ? 1 - shown : shown;
        view.Update(input, stage, new(maps[shown].Width, maps[shown].Height));
    }

    public void Draw(Canvas canvas, Rect stage)
    {
        canvas.Image(maps[shown], view.Target);
        for (int i = 0; i < maps.Length; i++)
        {
            var caption = new Rect(stage.Position + new Vector2(24 + (i * (CaptionWidth + 12)), 12), new(CaptionWidth, Captions.Height));
            canvas.Fill(caption.Inset(-Border, -Border), i == shown ? Colors.Accent : Colors.Panel);
            canvas.Caption(i == shown ? "shown" : "press Space", maps[i], caption.Position, CaptionWidth);
        }
    }
}
