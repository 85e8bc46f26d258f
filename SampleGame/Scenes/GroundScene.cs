using AssetPipeline;
using OpenTK.Input;
using SampleGame.Drawing;

namespace SampleGame.Scenes;

/// <summary>A flight over a large ground, which is either a quilt or its sample tiled. The same shader draws both.</summary>
internal sealed class GroundScene(AssetLoader assets, Settings settings) : IScene
{
    private const float CaptionWidth = 230, ViewHeight = 0.9f;

    private readonly Assets.Shaders.PlainShader shader = assets.Load(Assets.Shaders.Plain);
    private readonly (string Name, GpuTexture Albedo, GpuTexture Normals)[] grounds =
    [
        ("quilt", assets.Load(Assets.Ground.Meadow), assets.Load(Assets.Ground.MeadowNormal)),
        ("tiles", assets.Load(Assets.Ground.Tile), assets.Load(Assets.Ground.TileNormal)),
    ];

    private int shown = settings.Choice("ground", ["quilt", "tiles"], "quilt");
    private Vector3 eye = new(0, 0, settings.Number("height", 600));
    private float heading = float.DegreesToRadians(settings.Number("heading", 20));

    public string Help => $"Space: switch to {grounds[1 - shown].Name}   Arrows: fly   Wheel: height";

    private Vector2 Forward => new(MathF.Sin(heading), -MathF.Cos(heading));

    public void Update(Input input, float seconds, Rect stage)
    {
        shown = input.Pressed.Contains(Key.Space) ? 1 - shown : shown;
        heading += input.Axis(Key.Left, Key.Right) * seconds;
        eye += new Vector3(Forward * input.Axis(Key.Down, Key.Up) * eye.Z * seconds, 0);
        eye.Z = Math.Clamp(eye.Z * MathF.Pow(0.85f, input.Wheel), 40, 8000);
    }

    public void Draw(Canvas canvas, Rect stage)
    {
        (string name, GpuTexture albedo, GpuTexture normals) = grounds[shown];
        shader.Albedo = albedo;
        shader.Normals = normals;
        shader.Eye = eye;
        shader.Forward = Forward;
        shader.Target = canvas.ToClipSpace(stage);
        shader.Source = Rect.Around(Vector2.Zero, stage.Size * (ViewHeight / stage.Size.Y)).ToVector4();
        canvas.Quad(shader);
        canvas.Caption(name, albedo, stage.Position + new Vector2(24, 12), CaptionWidth);
        canvas.Caption("its normals", normals, stage.Position + new Vector2(36 + CaptionWidth, 12), CaptionWidth);
    }
}
