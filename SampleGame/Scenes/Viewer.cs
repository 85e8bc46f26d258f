using AssetPipeline;
using OpenTK.Input;
using SampleGame.Drawing;

namespace SampleGame.Scenes;

/// <summary>Any one texture of the project, from as near as you like.</summary>
internal sealed class Viewer(AssetLoader assets, Settings settings) : IScene
{
    private static readonly TextureHandle[] Handles = [.. Assets.AllTextures];

    private readonly PanZoom view = new(settings, new(0.5f), 1);
    private int index = settings.Choice("texture", [.. Handles.Select(Captions.ShortName)], Assets.Pictures.Lake.ShortName());

    public string Help => "Left, Right: texture   Drag: pan   Wheel: zoom";

    private GpuTexture Texture => assets.Load(Handles[index]);

    public void Update(Input input, float seconds, Rect stage)
    {
        int step = input.Pressed.Contains(Key.Right) ? 1 : input.Pressed.Contains(Key.Left) ? -1 : 0;
        index = (index + step + Handles.Length) % Handles.Length;
        view.Update(input, stage, new(Texture.Width, Texture.Height));
    }

    public void Draw(Canvas canvas, Rect stage)
    {
        canvas.Fill(view.Target, Colors.Sky);
        canvas.Image(Texture, view.Target);
        canvas.Caption(Handles[index].ShortName(), Texture, stage.Position + new Vector2(24, 12), 230);
    }
}
